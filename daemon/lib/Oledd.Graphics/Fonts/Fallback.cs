namespace Oledd.Graphics.Fonts;

/// <summary>A font that supplies missing glyphs. It is loaded once a text gets as far as it in the chain.</summary>
internal sealed class Fallback(string name, Func<string, Face?> load)
{
    /// <summary>Below this, emoji and ideographs are blots.</summary>
    public const int SmallestSize = 12;

    private readonly Preload<Face?> _face = new(() => load(name));
    private readonly bool _isBuiltIn = FontLibrary.BuiltInNames.Contains(name);
    private readonly bool _hasSize = name.Contains('@', StringComparison.Ordinal);

    public bool IsLoaded => _face.IsLoaded;

    /// <summary>Null if it can be used without reading a file, and otherwise its loading.</summary>
    public Task? Prepare() => _isBuiltIn ? null : _face.Start();

    /// <summary>Null if it is absent. A scalable font that is named without a size takes the other's.</summary>
    public Face? Beside(Face other) => _face.Value is ScalableFace scalable && !_hasSize
        ? scalable.File.At(Math.Max(SmallestSize, other.Size))
        : _face.Value;
}
