using Oledd.Base.Ini;

namespace Oledd.Daemon.Configuration;

/// <summary>The sections of the daemon's configuration.</summary>
internal sealed class IniFile(string path, Mistakes mistakes)
{
    public const string FirstPanelName = "main";

    private const int MostPanels = 16;

    private readonly List<(string Name, Section Section)> _panels = [];
    private readonly OrderedDictionary<string, Section> _buttons = new(StringComparer.OrdinalIgnoreCase);

    public Section Daemon { get; } = new("daemon", path, mistakes);

    public IReadOnlyDictionary<string, Section> Buttons => _buttons;

    /// <summary>The panels in order. There is always one, even if the file names none.</summary>
    public IReadOnlyList<(string Name, Section Section)> Panels()
    {
        if (_panels.Count == 0)
        {
            Open("panel", path);
        }

        return _panels;
    }

    public void Parse(string text) => IniParser.Parse(text, path, mistakes, Open, "[daemon] or [panel]");

    /// <summary>
    /// Applies <c>daemon.KEY=VALUE</c>, <c>panel.KEY=VALUE</c> (the first panel), <c>panel.NAME.KEY=VALUE</c> or
    /// <c>button.NAME.KEY=VALUE</c>.
    /// </summary>
    public void Override(string assignment)
    {
        string place = $"--set {SafeText.Escape(assignment)}";
        string[] sides = assignment.Split('=', 2);
        int lastDot = sides[0].LastIndexOf('.');
        if (sides.Length < 2 || lastDot < 0)
        {
            mistakes.Add(place, "expected SECTION.KEY=VALUE, such as panel.rotation=180");
            return;
        }

        string heading = sides[0][..lastDot].Replace('.', ' ');
        Section? section = Is(heading, "panel") ? Panels()[0].Section : Open(heading, place);
        section?.Override(sides[0][(lastDot + 1)..], IniParser.Unquote(sides[1]), place);
    }

    /// <summary>The name of the panel that a heading opens; null if it is another kind.</summary>
    public static string? PanelNameIn(string heading) => IniParser.NameIn(heading, "panel", unnamed: FirstPanelName);

    private Section? Open(string heading, string place)
    {
        string trimmed = heading.Trim();
        if (Is(trimmed, "daemon"))
        {
            return Daemon;
        }

        if (PanelNameIn(heading) is { } name)
        {
            return OpenPanel(name, Is(trimmed, "panel") ? "panel" : $"panel {name}", place);
        }

        if (IniParser.NameIn(heading, "button", unnamed: "") is { } button)
        {
            return OpenButton(button, place);
        }

        string hint = Names.Hint(trimmed, ["daemon", "panel", "panel NAME", "button NAME"]);
        mistakes.Add(place, $"unknown section {SafeText.Quote(heading)}; {hint}");
        return null;
    }

    private Section? OpenPanel(string name, string heading, string place)
    {
        // The name becomes part of a file name and of a D-Bus path, where '-' turns into '_'.
        if (!IniParser.IsName(name))
        {
            mistakes.Add(place, $"{SafeText.Quote(name)} is no panel name; use up to 32 letters, digits, '-' and '_'");
            return null;
        }

        string node = name.Replace('-', '_');
        (string twin, Section? section) = _panels.Find(panel => Is(panel.Name.Replace('-', '_'), node));
        if (section is not null && !Is(twin, name))
        {
            mistakes.Add(place, $"the panel names '{twin}' and '{name}' would be the same on D-Bus");
            return null;
        }

        if (section is not null)
        {
            return section;
        }

        if (_panels.Count == MostPanels)
        {
            mistakes.Add(place, $"the limit is {MostPanels} panels");
            return null;
        }

        section = new Section(heading, place, mistakes);
        _panels.Add((name, section));
        return section;
    }

    private Section? OpenButton(string name, string place)
    {
        if (!IniParser.IsName(name))
        {
            mistakes.Add(place, "a button needs a name of up to 32 letters, digits, '-' and '_', as in [button play]");
            return null;
        }

        _buttons.TryAdd(name, new Section($"button {name}", place, mistakes));
        return _buttons[name];
    }

    private static bool Is(string word, string expected) => word.Equals(expected, StringComparison.OrdinalIgnoreCase);
}
