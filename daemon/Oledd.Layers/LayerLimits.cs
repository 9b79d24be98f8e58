namespace Oledd.Layers;

/// <summary>What one layer may hold.</summary>
public static class LayerLimits
{
    public const int NameLength = 64;

    /// <summary>The greatest width or height.</summary>
    public const int Size = 1024;

    /// <summary>How far from the origin, either way, something may be placed.</summary>
    public const int Offset = 4096;

    /// <summary>Items, counting those inside rows and columns.</summary>
    public const int Items = 256;

    public const int TextLength = 4096;

    public const int AnimationFrames = 512;
}
