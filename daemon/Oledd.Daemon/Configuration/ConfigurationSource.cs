using Oledd.Base.Ini;
using Oledd.Base.Native;
using Oledd.Panels.Settings;

namespace Oledd.Daemon.Configuration;

/// <summary>The file and the <c>--set</c> flags. Loading gives a whole configuration or throws.</summary>
/// <param name="GivenPath">Null for the usual file, which alone may be missing.</param>
internal sealed record ConfigurationSource(string? GivenPath, IReadOnlyList<string> Overrides)
{
    public const string UsualPath = "/etc/oledd/oledd.conf";

    private const int LargestFile = (1 << 20) - 1;

    private static readonly TimeSpan LongestRead = TimeSpan.FromSeconds(5);

    public string Path => GivenPath ?? UsualPath;

    /// <exception cref="ConfigurationException"/>
    public DaemonSettings Load() => Parse(ReadFile());

    /// <summary>A key that is wrong, or can't be read, has its default.</summary>
    public (DaemonSettings Settings, ConfigurationException? Mistakes) LoadInSpiteOfMistakes()
    {
        var mistakes = new Mistakes();
        DaemonSettings? settings = null;
        try
        {
            settings = Parse(ReadFile(), mistakes);
            mistakes.ThrowIfAny();
            return (settings, null);
        }
        catch (ConfigurationException wrong)
        {
            return (settings ?? Parse([], mistakes), wrong);
        }
    }

    /// <exception cref="ConfigurationException"/>
    public DaemonSettings Parse(byte[] content)
    {
        var mistakes = new Mistakes();
        DaemonSettings settings = Parse(content, mistakes);
        mistakes.ThrowIfAny();
        return settings;
    }

    public DaemonSettings Parse(byte[] content, Mistakes mistakes)
    {
        var file = new IniFile(Path, mistakes);
        file.Parse(TextFile.Decode(content));
        foreach (string assignment in Overrides)
        {
            file.Override(assignment);
        }

        return DaemonSection.Read(file.Daemon) with { Displays = ReadDisplays(file, mistakes) };
    }

    private static List<DisplaySettings> ReadDisplays(IniFile file, Mistakes mistakes)
    {
        var displays = new List<DisplaySettings>();
        foreach ((string name, Section section) in file.Panels())
        {
            DisplaySettings display = PanelSection.Read(name, section);

            // After a value was refused, its default could only cause misleading complaints here.
            if (mistakes.Count == 0)
            {
                IEnumerable<SettingProblem> conflicts =
                    displays.SelectMany(earlier => SettingConflicts.Between(earlier.Hardware, display.Hardware));
                IEnumerable<SettingProblem> clashes = ButtonKeys.Clashes(display, displays);
                foreach (SettingProblem problem in display.Hardware.Problems().Concat(conflicts).Concat(clashes))
                {
                    section.Reject(problem.Key, problem.Message);
                }
            }

            displays.Add(display);
        }

        return ButtonSection.AddTo(displays, file.Buttons);
    }

    public byte[] ReadFile()
    {
        if (Posix.Status(Posix.WorkingFolder, Path, followLink: true) is not { } status)
        {
            return Posix.LastError == Errno.NoEntry ? Missing() : throw Unreadable(Posix.Describe(Posix.LastError));
        }

        try
        {
            return status.Kind switch
            {
                FileKind.File => ReadContent(),
                FileKind.Folder or FileKind.Socket => throw Unreadable($"it is {status.Description}"),

                // A pipe or a device may never deliver.
                _ => Task.Run(ReadContent).WaitAsync(LongestRead).GetAwaiter().GetResult(),
            };
        }
        catch (TimeoutException)
        {
            throw Unreadable($"it is {status.Description} that did not end within {LongestRead.TotalSeconds} s");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unreadable(failure is UnauthorizedAccessException ? "permission denied" : failure.Message);
        }
    }

    private byte[] ReadContent()
    {
        using FileStream file = File.OpenRead(Path);
        return file.ReadWithin(LargestFile)
            ?? throw new ConfigurationException([$"{Path}: is too large for a configuration; the limit is 1 MiB"]);
    }

    private byte[] Missing()
    {
        if (Posix.Status(Posix.WorkingFolder, Path) is { Kind: FileKind.Link })
        {
            throw Unreadable("it is a link that leads nowhere");
        }

        return GivenPath is null ? [] : throw new ConfigurationException([$"{Path}: there is no such file"]);
    }

    private ConfigurationException Unreadable(string cause) => new([$"{Path}: cannot be read: {cause}"]);
}
