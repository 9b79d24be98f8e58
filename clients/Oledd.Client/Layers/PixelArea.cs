namespace Oledd.Client;

/// <summary>A rectangle of a layer's framebuffer.</summary>
/// <param name="X">Its left edge, from the layer's.</param>
/// <param name="Y">Its top edge, from the layer's.</param>
/// <param name="Width">Its width.</param>
/// <param name="Height">Its height.</param>
public readonly record struct PixelArea(int X, int Y, int Width, int Height);
