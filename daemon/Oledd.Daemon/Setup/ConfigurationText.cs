using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Oledd.Base.Ini;
using Oledd.Daemon.Configuration;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Setup;

/// <summary>Edits a configuration, whatever its mistakes. Lines that it need not touch keep every byte.</summary>
internal sealed partial class ConfigurationText
{
    private readonly string _path;
    private readonly string _newline;
    private readonly List<Line> _lines;

    public ConfigurationText(string path, byte[] content)
    {
        // UTF-16 can't be edited bytewise, and becomes UTF-8.
        content = content.Contains((byte)0) ? Encoding.UTF8.GetBytes(TextFile.DecodeVerbatim(content)) : content;
        string bytes = Encoding.Latin1.GetString(content);
        _path = path;
        _newline = bytes.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        _lines =
        [
            .. Lines().Matches(bytes).Select(line =>
                new Line(Encoding.Latin1.GetBytes(line.Groups[1].Value), line.Groups[2].Value)),
        ];
    }

    public byte[] Content => [.. _lines.SelectMany(line => line.Bytes.Concat(Encoding.ASCII.GetBytes(line.End)))];

    /// <summary>The keys that say where and what a panel is. Null stands for one that must not be set.</summary>
    public static IEnumerable<(string Key, string? Value)> KeysOf(PanelSettings panel, Orientation orientation)
    {
        bool isI2c = panel.Bus == BusKind.I2c;
        return
        [
            ("model", panel.Model.Name),
            ("bus", BusKinds.Spelling(panel.Bus)),
            ("device", panel.UsesDevice ? panel.DevicePath : null),
            ("address", isI2c ? $"0x{panel.Address:x2}" : null),
            ("mux-address", panel.MuxAddress is { } mux ? $"0x{mux:x2}" : null),
            ("mux-channel", Number(panel.MuxChannel)),
            ("dc-pin", panel.DcPin?.ToString()),
            ("reset-pin", panel.ResetPin?.ToString()),
            ("clock", Number(panel.ClockHz)),
            ("max-transfer", Number(panel.MaxTransfer)),
            ("hardware-scroll", panel.HardwareScroll ? "yes" : null),
            ("supply", panel.Supply is { } supply ? Choices.Spelling(supply) : null),
            ("column-offset", Number(panel.ColumnOffset)),
            ("row-offset", Number(panel.RowOffset)),
            ("rotation", Number(orientation.Rotation)),
            ("mirror-x", orientation.MirrorX ? "yes" : null),
            ("mirror-y", orientation.MirrorY ? "yes" : null),
        ];

        static string? Number(int? value) => value?.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The settings as far as they can be read. A wrong value counts as not given.</summary>
    public DaemonSettings Read() => new ConfigurationSource(_path, []).Parse(Content, new Mistakes());

    public string[] Mistakes()
    {
        try
        {
            new ConfigurationSource(_path, []).Parse(Content);
            return [];
        }
        catch (ConfigurationException mistakes)
        {
            return mistakes.Message.Split('\n');
        }
    }

    /// <summary>Gives a panel these settings, in a new section if it has none.</summary>
    public void SetPanel(string name, PanelSettings panel, Orientation orientation)
    {
        DisplaySettings? before = Read().Displays.FirstOrDefault(display => display.AnswersTo(name));
        (string, string?)[] unchanged = before is null ? [] : [.. KeysOf(before.Hardware, before.Orientation)];
        if (!LinesOf(name).Any())
        {
            AddSection(name);
        }

        foreach ((string key, string? value) in KeysOf(panel, orientation))
        {
            // A value that is right already keeps its spelling. A wrong one reads as the default, which proves nothing.
            int[] places = [.. LinesOf(name).Where(index => KeyIn(_lines[index].Code) == key)];
            if (places is [int place] && unchanged.Contains((key, value)) && !HasMistake(place))
            {
                continue;
            }

            Array.ForEach(value is null ? places : [.. places.Skip(1)], CommentOut);
            if (value is not null)
            {
                Set(name, key, value, places);
            }
        }
    }

    /// <summary>Turns the lines that have mistakes into comments; for a heading, its whole section.</summary>
    public void CommentOutMistakes()
    {
        // One at a time, as one mistake can cause others and hide others.
        while (Mistakes().Select(LineOf).FirstOrDefault(HasCode, -1) is >= 0 and int first)
        {
            int end = _lines[first].IsHeading ? _lines.FindIndex(first + 1, line => line.IsHeading) : first + 1;
            for (int index = first; index < (end < 0 ? _lines.Count : end); index++)
            {
                CommentOut(index);
            }
        }
    }

    [GeneratedRegex(@"(?!\z)([^\r\n]*)(\r\n|\r|\n|\z)")]
    private static partial Regex Lines();

    private static string? KeyIn(string code) =>
        code.Split('=', 2) is [string key, _] ? Section.Normalize(key) : null;

    private bool HasCode(int index) => _lines.ElementAtOrDefault(index) is { Code.Length: > 0 };

    private bool HasMistake(int index) => Mistakes().Any(mistake => LineOf(mistake) == index);

    /// <summary>The index of the line that a mistake names as "file:line: cause", or -1.</summary>
    private int LineOf(string mistake) =>
        mistake.StartsWith($"{_path}:", StringComparison.Ordinal)
        && int.TryParse(mistake[(_path.Length + 1)..].Split(':')[0], CultureInfo.InvariantCulture, out int number)
            ? number - 1
            : -1;

    /// <summary>The indexes of a panel's lines, headings included. Its heading may occur more than once.</summary>
    private IEnumerable<int> LinesOf(string name)
    {
        bool isInside = false;
        foreach ((int index, Line line) in _lines.Index())
        {
            if (line.IsHeading)
            {
                isInside = name.Equals(IniFile.PanelNameIn(line.Code[1..^1]), StringComparison.OrdinalIgnoreCase);
            }

            if (isInside)
            {
                yield return index;
            }
        }
    }

    private void AddSection(string name)
    {
        if (_lines is [.., { Bytes.Length: > 0 }])
        {
            Insert(_lines.Count, "");
        }

        Insert(_lines.Count, name == IniFile.FirstPanelName ? "[panel]" : $"[panel {name}]");
    }

    private void Set(string name, string key, string value, int[] places)
    {
        string assignment = value.Any(char.IsWhiteSpace) ? $"{key} = \"{value}\"" : $"{key} = {value}";
        if (places is [int place, ..])
        {
            Line old = _lines[place];
            string text = old.Text.Remove(old.Indent, old.Code.Length).Insert(old.Indent, assignment);
            _lines[place] = old with { Bytes = Encoding.UTF8.GetBytes(text) };
            return;
        }

        // Below the key's example in a comment, as the packaged file has them; or else below the last key.
        int[] section = [.. LinesOf(name)];
        int lastKey = section.Last(HasCode);
        int example = section.FirstOrDefault(index => KeyIn(_lines[index].Text.TrimStart('#', ';')) == key, lastKey);
        Insert(example + 1, assignment);
    }

    private void Insert(int index, string text)
    {
        if (index > 0 && _lines[index - 1].End.Length == 0)
        {
            _lines[index - 1] = _lines[index - 1] with { End = _newline };
        }

        _lines.Insert(index, new Line(Encoding.UTF8.GetBytes(text), _newline));
    }

    private void CommentOut(int index)
    {
        if (HasCode(index))
        {
            _lines[index] = _lines[index] with { Bytes = [(byte)'#', .. _lines[index].Bytes] };
        }
    }

    private sealed record Line(byte[] Bytes, string End)
    {
        public string Text => TextFile.Decode(Bytes);

        /// <summary>The text less its comment and the space around it.</summary>
        public string Code => IniParser.WithoutComment(Text).Trim();

        public int Indent => Text.Length - Text.TrimStart().Length;

        public bool IsHeading => Code is ['[', .., ']'];
    }
}
