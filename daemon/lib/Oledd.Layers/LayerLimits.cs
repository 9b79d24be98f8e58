namespace Oledd.Layers;

/// <summary>What one layer may hold. Quotas that only one item type spends are in that type's file.</summary>
public static class LayerLimits
{
    public const int NameLength = 64;

    /// <summary>The greatest width or height.</summary>
    public const int Size = 1024;

    /// <summary>How far from the origin, either way, something may be placed.</summary>
    public const int Offset = 4096;

    /// <summary>Items, counting those inside rows and columns.</summary>
    public const int Items = 256;

    /// <summary>Rows and columns inside one another.</summary>
    public const int Nesting = 6;

    /// <summary>Tests of values and entries of "all" and "any", in the items and in each field of the layer.</summary>
    public const int Conditions = 64;

    /// <summary>Items that repeat.</summary>
    public const int Repeats = 4;

    /// <summary>The entries of a list that a repeat runs over.</summary>
    public const int Entries = 64;

    /// <summary>Characters in one text or template.</summary>
    public const int TextLength = 4096;

    /// <summary>Characters in all texts, with placeholders at their longest, once for each font to be tried.</summary>
    public const int TotalTextLength = 32768;

    public const int Scale = 16;

    /// <summary>Fonts that one text may choose from.</summary>
    public const int FontChoices = 4;

    public const int AnimationFrames = 512;

    public const int FileBytes = 4 << 20;
}
