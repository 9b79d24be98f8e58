using Oledd.Graphics;

namespace Oledd.Panels;

/// <summary>A part of the upright glass, and the colour it lights in as 0xRRGGBB.</summary>
public readonly record struct ColorBand(Rect Area, int Rgb);
