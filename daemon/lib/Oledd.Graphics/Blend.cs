namespace Oledd.Graphics;

/// <summary>What a source does to the pixels under it.</summary>
public enum Blend
{
    /// <summary>Replaces them, with its unlit pixels too.</summary>
    Opaque,

    /// <summary>Lights those under its lit pixels: the brighter of the two levels stays.</summary>
    Or,

    /// <summary>Inverts those under its lit pixels: the difference of the two levels stays.</summary>
    Xor,

    /// <summary>Darkens those under its lit pixels, by its own level.</summary>
    Erase,
}
