namespace Oledd.Client;

/// <summary>One frame of an animation.</summary>
/// <param name="Data">Its pixels, as <see cref="PixelLayout.Mono"/>.</param>
/// <param name="Duration">How long it shows.</param>
public sealed record BitmapFrame(byte[] Data, TimeSpan Duration);
