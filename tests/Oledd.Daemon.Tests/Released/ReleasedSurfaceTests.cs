using System.Xml.Linq;

namespace Oledd.Daemon.Tests.Released;

/// <summary>A program that was written against a release keeps working.</summary>
public class ReleasedSurfaceTests
{
    /// <summary>A file of the first release, for tests that need a valid one to start from.</summary>
    public static string Sample(string name) => Releases.PathTo($"0.1.0/{name}");

    public static TheoryData<string> Samples(string pattern) => [.. Releases.Find(pattern)];

    public static TheoryData<string> Conversations =>
        [.. ConversationFiles.Select(path => Path.GetRelativePath(Releases.Root, path))];

    // With one beside the releases' folders, for what is not released yet.
    private static string[] ConversationFiles =>
        Directory.GetFiles(Releases.Root, "conversation*.txt", SearchOption.AllDirectories);

    [Theory]
    [MemberData(nameof(Conversations))]
    public void A_recorded_conversation_still_goes_the_same_way(string sample)
    {
        using DaemonProcess daemon = File.Exists(Path.Combine(Releases.FolderOf(sample), "oledd.conf"))
            ? ReleasedFileTests.StartWithFilesBeside(sample)
            : new DaemonProcess("panel.model=ssd1306-96x16", "panel.shift-every=never");
        using var client = new RawClient(daemon);

        new Conversation(client).Replay(Releases.PathTo(sample));
    }

    [Fact]
    public async Task The_conversation_covers_every_method()
    {
        await using var daemon = new InProcessDaemon();
        string conversation = string.Concat(ConversationFiles.Select(File.ReadAllText));

        Assert.All(daemon.Dispatcher.Methods, method => Assert.Contains($"\"method\":\"{method}\"", conversation));
    }

    [Theory]
    [MemberData(nameof(Samples), "org.oledd.Display1.xml")]
    public void Every_released_bus_member_is_still_there(string sample)
    {
        Assert.Subset(
            MembersIn(Repository.PathTo("protocol/org.oledd.Display1.xml")), MembersIn(Releases.PathTo(sample)));

        static HashSet<string> MembersIn(string path) =>
            [.. XDocument.Load(path).Root!.Element("interface")!.Elements().Select(member => member.ToString())];
    }

    [Theory]
    [MemberData(nameof(Samples), "oledd.flags")]
    public void Every_released_flag_is_still_there(string sample) =>
        Assert.Empty(Transcript.LostFlags(sample, DaemonProcess.Program));

    [Theory]
    [MemberData(nameof(Samples), "values.txt")]
    public void Every_released_value_is_still_built_in(string sample)
    {
        using var daemon = new DaemonProcess();
        using var client = new RawClient(daemon);

        Assert.False(IsKnown("nonesuch"));
        Assert.All(File.ReadLines(Releases.PathTo(sample)), name => Assert.True(IsKnown(name)));

        bool IsKnown(string name) => client.Try("value.get", $$"""{"name":"{{name}}"}""")["error"] is null;
    }

    /// <summary>The analyser holds a library to its lists, so this holds the lists to the releases.</summary>
    [Theory]
    [MemberData(nameof(Samples), "Oledd.*.api")]
    public void No_released_member_has_left_a_library(string sample)
    {
        string project = Path.GetFileName(sample) == "Oledd.Protocol.api" ? "protocol" : "clients/Oledd.Client";
        string[] shipped = File.ReadAllLines(Repository.PathTo($"{project}/PublicAPI.Shipped.txt"));
        string[] unshipped = File.ReadAllLines(Repository.PathTo($"{project}/PublicAPI.Unshipped.txt"));

        Assert.Empty(File.ReadLines(Releases.PathTo(sample)).Except(shipped));
        Assert.DoesNotContain([.. shipped, .. unshipped], (string line) => line.Contains("*REMOVED*"));
    }
}
