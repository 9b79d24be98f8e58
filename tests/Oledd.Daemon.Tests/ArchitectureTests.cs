using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Oledd.Daemon.Tests;

/// <summary>The layout, and the one way in which its dependencies point.</summary>
public class ArchitectureTests
{
    private const string Libraries = "Oledd.Base Oledd.Devices Oledd.Graphics Oledd.Layers Oledd.Panels Oledd.Values";

    /// <summary>All that each shipped project may reference, directly or not.</summary>
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["protocol/Oledd.Protocol.csproj"] = "",
        ["daemon/lib/Oledd.Base/Oledd.Base.csproj"] = "",
        ["daemon/lib/Oledd.Devices/Oledd.Devices.csproj"] = "Oledd.Base",
        ["daemon/lib/Oledd.Graphics/Oledd.Graphics.csproj"] = "Oledd.Base",
        ["daemon/lib/Oledd.Values/Oledd.Values.csproj"] = "Oledd.Base",
        ["daemon/lib/Oledd.Layers/Oledd.Layers.csproj"] = "Oledd.Base Oledd.Graphics Oledd.Values",
        ["daemon/lib/Oledd.Panels/Oledd.Panels.csproj"] = "Oledd.Base Oledd.Graphics Oledd.Devices",
        ["daemon/Oledd.Daemon/Oledd.Daemon.csproj"] = $"Oledd.Protocol {Libraries}",
        ["clients/Oledd.Client/Oledd.Client.csproj"] = "Oledd.Protocol",
        ["clients/oledctl/oledctl.csproj"] = $"Oledd.Protocol Oledd.Client {Libraries}",
        ["clients/oledd-feed/oledd-feed.csproj"] = "Oledd.Protocol Oledd.Client Oledd.Base Oledd.Devices Oledd.Values",
        ["clients/examples/DBusExample/DBusExample.csproj"] = "",
    };

    /// <summary>Each may use only those before it.</summary>
    private static readonly string[] DaemonFolders =
    [
        "Care", "Configuration", "Scenes", "Storage", "Frames", "Displays", "Operations", "Sockets", "DBus", "Setup",
        "Hosting",
    ];

    [Fact]
    public void The_top_level_has_only_its_seven_folders()
    {
        IEnumerable<string> folders = Directory.GetDirectories(Repository.Root).Select(path => Path.GetFileName(path));

        Assert.Equal(
            ["clients", "daemon", "docs", "protocol", "systemd", "tests", "tools"],
            folders.Where(name => name is not (['.', ..] or "artifacts" or "TestResults")).Order());
    }

    [Fact]
    public void Every_shipped_project_references_only_what_it_may()
    {
        string[] projects = [.. Shipped("*.csproj")];

        Assert.Equal(MayUse.Keys.Order(), projects.Order());
        Assert.Empty(
            from project in projects
            from used in ReferencesOf(Repository.PathTo(project)).Except(MayUse[project].Split(' '))
            select $"{project} uses {used}");
    }

    [Fact]
    public void A_folder_of_the_daemon_uses_only_the_folders_before_it()
    {
        var uses = (
            from file in Shipped("*.cs")
            where file.Split('/') is ["daemon", "Oledd.Daemon", _, _, ..]
            from used in Regex.Matches(File.ReadAllText(Repository.PathTo(file)), @"Oledd\.Daemon\.(\w+)")
            select (File: file, Own: RankOf(file.Split('/')[2]), Used: RankOf(used.Groups[1].Value))).ToArray();

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => use.Used > use.Own || use.Used < 0);

        static int RankOf(string folder) => Array.IndexOf(DaemonFolders, folder);
    }

    [Fact]
    public void Libc_is_declared_in_one_file()
    {
        IEnumerable<string> files = Shipped("*.cs").Where(file => Regex.IsMatch(
            File.ReadAllText(Repository.PathTo(file)), @"""libc(\.so\.6)?"""));

        Assert.Equal(["daemon/lib/Oledd.Base/Native/Libc.cs"], files);
    }

    private static IEnumerable<string> Shipped(string pattern) =>
        from folder in (string[])["daemon", "clients", "protocol"]
        from path in Directory.GetFiles(Repository.PathTo(folder), pattern, SearchOption.AllDirectories)
        select Path.GetRelativePath(Repository.Root, path);

    private static IEnumerable<string> ReferencesOf(string project) =>
        from reference in XDocument.Load(project).Descendants("ProjectReference")
        let path = Path.Combine(Path.GetDirectoryName(project)!, (string)reference.Attribute("Include")!)
        from name in ReferencesOf(path).Append(Path.GetFileNameWithoutExtension(path))
        select name;
}
