using Oledd.Layers.Reading;

namespace Oledd.Layers;

/// <summary>A layer file is wrong. The message is "path:line: field: cause", without a line if it has none.</summary>
public sealed class LayerFileException(string path, int? line, string cause)
    : Exception(line is null ? $"{SafeText.Escape(path)}: {cause}" : $"{SafeText.Escape(path)}:{line}: {cause}");
