namespace Oledd.Control.Viewing;

/// <summary>How pixels become characters.</summary>
internal enum Style
{
    /// <summary>Half blocks: 1 by 2 pixels a character.</summary>
    Blocks,

    /// <summary>Braille dots: 2 by 4.</summary>
    Braille,

    /// <summary>'#' and '.': 1 by 1, and plain ASCII.</summary>
    Ascii,

    /// <summary>Five shades: 1 by 2, for a heat map without colour.</summary>
    Shades,
}
