namespace Oledd.Graphics.Fonts;

/// <summary>A font file cannot be used. The message says why.</summary>
public sealed class FontException(string message) : Exception(message);
