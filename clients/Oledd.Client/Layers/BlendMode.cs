namespace Oledd.Client;

/// <summary>What a layer does to the pixels under it.</summary>
public enum BlendMode
{
    /// <summary>Replaces them, with its unlit pixels too.</summary>
    Opaque,

    /// <summary>Lights those under its lit pixels.</summary>
    Or,

    /// <summary>Inverts those under its lit pixels.</summary>
    Xor,

    /// <summary>Darkens those under its lit pixels.</summary>
    Erase,
}
