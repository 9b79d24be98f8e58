using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Oledd.Layers.Reading;

namespace Oledd.Layers;

/// <summary>A file with one layer or a list of them. Every mistake is a <see cref="LayerFileException"/>.</summary>
public sealed class LayerFile
{
    private static readonly JsonDocumentOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    private readonly string _path;
    private readonly byte[] _utf8;

    // Never disposed: the collector takes its few buffers along with this object.
    private readonly JsonDocument _document;

    private LayerFile(string path, byte[] utf8)
    {
        (_path, _utf8) = (path, utf8);
        try
        {
            _document = JsonDocument.Parse(utf8, Lenient);
        }
        catch (JsonException failure)
        {
            // The parser notices a cut only after the last line break.
            int lastLine = LineAt(utf8.AsSpan().TrimEnd(" \t\n"u8).Length);
            int line = Math.Min((int)(failure.LineNumber ?? 0) + 1, lastLine);
            throw new LayerFileException(path, line, JsonMistakes.Explain(failure, utf8));
        }

        if (JsonMistakes.FindUndecodable(utf8) is { } offset)
        {
            throw new LayerFileException(path, LineAt(offset), JsonMistakes.WrongEncoding);
        }
    }

    /// <summary>The layer files in a folder, sorted by name. Hidden files and editors' leftovers are none.</summary>
    public static IReadOnlyList<string> PathsIn(string folder)
    {
        try
        {
            string[] paths = Directory.Exists(folder) ? Array.FindAll(Directory.GetFiles(folder), IsLayerFile) : [];
            Array.Sort(paths, StringComparer.Ordinal);
            return paths;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(folder, failure);
        }
    }

    public static LayerFile Load(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return new LayerFile(path, Encoding.UTF8.GetBytes(TextFile.Decode(ReadWithinLimit(file, path))));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, failure);
        }
    }

    /// <param name="readerFor">The reader for a panel's name (null: the first panel), or null if it has none.</param>
    public IReadOnlyList<(string? Panel, Layer Layer)> Read(Func<string?, LayerReader?> readerFor)
    {
        JsonElement root = _document.RootElement;
        JsonElement[] entries = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
        List<(string? Panel, Layer Layer)> layers = [];
        HashSet<(string? Panel, string Name)> names = [];
        try
        {
            foreach (JsonElement entry in entries)
            {
                var fields = new Fields(entry);
                (string? panel, Layer layer) = ReadLayer(fields, layers.Count + 1, readerFor);
                layers.Add(names.Add((panel, layer.Name))
                    ? (panel, layer)
                    : throw fields.Error("name", $"{SafeText.Quote(layer.Name)} is used twice in this file"));
            }
        }
        catch (FieldException failure)
        {
            throw new LayerFileException(_path, LineOf(failure.Where), failure.Message);
        }

        return layers;
    }

    private (string? Panel, Layer Layer) ReadLayer(Fields fields, int number, Func<string?, LayerReader?> readerFor)
    {
        _ = fields.Has("$schema"); // for editors
        const string fleeting = "has no meaning in a file, whose layers stay as long as it does";
        fields.Forbid("ttl", fleeting);
        fields.Forbid("transient", fleeting);

        string stem = Path.GetFileNameWithoutExtension(_path);
        string name = fields.Name("name") ?? (number == 1 ? stem : $"{stem}-{number}");
        if (name.Length is 0 or > LayerLimits.NameLength || SafeText.Escape(name) != name)
        {
            throw fields.Error("name", "is required, because the file's name cannot serve as one");
        }

        string? panel = fields.Name("panel");
        LayerReader reader = readerFor(panel)
            ?? throw fields.Error("panel", $"there is no panel {SafeText.Quote(panel ?? "")}");
        Layer layer = reader.Set(new Layer(name), fields);
        fields.RejectUnknown();
        return (panel, layer);
    }

    private int LineOf(JsonElement element)
    {
        // The document reads our bytes in place, so an element's bytes lie within them.
        _utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out int offset);
        return LineAt(offset);
    }

    private int LineAt(int offset) => _utf8.AsSpan(0, offset).Count((byte)'\n') + 1;

    /// <summary>Does not trust the file's length, which a pipe lacks.</summary>
    private static byte[] ReadWithinLimit(FileStream file, string path)
    {
        using var content = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        for (int count = file.Read(chunk); count > 0; count = file.Read(chunk))
        {
            content.Write(chunk[..count]);
            if (content.Length > LayerLimits.FileBytes)
            {
                throw new LayerFileException(path, null, $"is over the limit of {LayerLimits.FileBytes >> 20} MiB");
            }
        }

        return content.ToArray();
    }

    private static bool IsLayerFile(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        && Path.GetFileName(path)[0] is not ('.' or '#' or '~');

    private static LayerFileException Unreadable(string path, Exception failure) => new(path, null, failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file",
        UnauthorizedAccessException when !Directory.Exists(path) => "permission denied",
        _ => SafeText.Escape(failure.Message),
    });
}
