namespace Oledd.Graphics.Fonts;

/// <summary>Says what to install for the texts that were drawn, each thing once. A repeat allocates nothing.</summary>
internal sealed class Wants
{
    public const string FriBidi = "Right-to-left text is drawn backwards: install libfribidi0, and restart";
    public const string HarfBuzz = "Scalable fonts are not kerned or shaped: install libharfbuzz0b, and reload";

    private readonly Lock _gate = new();
    private readonly List<string> _reported = [];
    private Action<string>? _listener;

    /// <summary>The packages are Debian's.</summary>
    public static string FontFor(int codePoint) => codePoint switch
    {
        (>= 0xE000 and <= 0xF8FF) or >= 0xF0000 =>
            "An icon is drawn as a box: name its font in the item or in font-fallback; "
            + "fonts-font-awesome has FontAwesome",
        <= 0xFFFF => "A character is drawn as a box: install xfonts-unifont, keep unifont in font-fallback, and reload",
        >= 0x1D000 and <= 0x1FFFF =>
            "An emoji is drawn as a box: install fonts-symbola, keep Symbola_hint in font-fallback, and reload",
        _ => "A rare character is drawn as a box: install fonts-unifont, add unifont_upper@16 to font-fallback, "
            + "and reload",
    };

    public void Report(string want)
    {
        Action<string>? listener = null;
        lock (_gate)
        {
            if (!_reported.Contains(want))
            {
                _reported.Add(want);
                listener = _listener;
            }
        }

        listener?.Invoke(want);
    }

    /// <summary>The listener also hears what was reported before.</summary>
    public void Listen(Action<string> listener)
    {
        lock (_gate)
        {
            _listener = listener;
            _reported.ForEach(listener);
        }
    }
}
