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
            // For a file that ends too soon, the parser names a line after the last one with text.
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
            return Array.FindAll(Files.In(folder), IsLayerFile);
        }
        catch (IOException failure)
        {
            throw new LayerFileException(folder, null, failure.Message);
        }
    }

    /// <param name="allowPipe">Whether the path may be a pipe, which the daemon must never wait for.</param>
    public static LayerFile Load(string path, bool allowPipe = false)
    {
        try
        {
            using FileStream file = Files.Open(path, allowPipe);
            return new LayerFile(path, Encoding.UTF8.GetBytes(TextFile.Decode(ReadWithinLimit(file, path))));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new LayerFileException(path, null, failure.Message);
        }
    }

    /// <param name="path">Names the layers and the mistakes, and is not opened.</param>
    public static LayerFile From(Stream utf8, string path) => new(path, ReadWithinLimit(utf8, path));

    /// <summary>Gives all layers, or throws with all mistakes.</summary>
    /// <param name="readerFor">The reader for a panel's name (null: the first panel), or null if it has none.</param>
    public IReadOnlyList<(string? Panel, Layer Layer)> Read(Func<string?, LayerReader?> readerFor)
    {
        JsonElement root = _document.RootElement;
        JsonElement[] entries = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
        List<(string? Panel, Layer Layer)> layers = [];
        HashSet<(string? Panel, string Name)> names = [];
        List<FieldException> found = [];
        for (int index = 0; index < entries.Length && found.Count <= Mistakes.MostShown; index++)
        {
            var mistakes = new Mistakes();
            try
            {
                var fields = new Fields(entries[index], "", mistakes);
                (string? panel, Layer layer) = ReadLayer(fields, index + 1, readerFor);
                layers.Add((panel, layer));
                if (!names.Add((panel, layer.Name)))
                {
                    throw fields.Conflict("name", $"{SafeText.Quote(layer.Name)} is used twice in this file", "panel");
                }
            }
            catch (FieldException mistake)
            {
                mistakes.Add(mistake);
            }

            found.AddRange(mistakes.Independent);
        }

        return found is [] ? layers : throw new LayerFileException(_path, Describe(found));
    }

    private (string? Panel, Layer Layer) ReadLayer(Fields fields, int number, Func<string?, LayerReader?> readerFor)
    {
        _ = fields.Has("$schema"); // for editors
        const string pointless = "has no meaning in a file, whose layers stay as long as it does";
        fields.Forbid("ttl", pointless);
        fields.Forbid("transient", pointless);

        string stem = Path.GetFileNameWithoutExtension(_path);
        string name = fields.Name("name") ?? (number == 1 ? stem : $"{stem}-{number}");
        if (name.Length is 0 or > LayerLimits.NameLength || SafeText.Escape(name) != name)
        {
            fields.Report(fields.Error("name", "is required, because the file's name cannot serve as one"));
        }

        string? panel = fields.Name("panel");
        LayerReader? reader = readerFor(panel);
        if (reader is null)
        {
            // The rest of the layer can still be checked against the first panel.
            FieldException unknown = fields.Error("panel", $"there is no panel {SafeText.Quote(panel ?? "")}");
            fields.Report(unknown);
            reader = readerFor(null) ?? throw unknown;
        }

        Layer layer = reader.Set(new Layer(name), fields);
        fields.RejectUnknown();
        return (panel, layer);
    }

    /// <summary>The first mistakes, in the order of the file.</summary>
    private IEnumerable<(int? Line, string Cause)> Describe(List<FieldException> mistakes)
    {
        foreach (FieldException mistake in mistakes.OrderBy(one => OffsetOf(one.Where)).Take(Mistakes.MostShown))
        {
            yield return (LineAt(OffsetOf(mistake.Where)), mistake.Message);
        }

        if (mistakes.Count > Mistakes.MostShown)
        {
            yield return (null, $"has more mistakes than these {Mistakes.MostShown}");
        }
    }

    private int OffsetOf(JsonElement element)
    {
        // The document reads our bytes in place, so an element's bytes lie within them.
        _utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out int offset);
        return offset;
    }

    private int LineAt(int offset) => _utf8.AsSpan(0, offset).Count((byte)'\n') + 1;

    private static byte[] ReadWithinLimit(Stream file, string path) => file.ReadWithin(LayerLimits.FileBytes)
        ?? throw new LayerFileException(path, null, $"is over the limit of {LayerLimits.FileBytes >> 20} MiB");

    private static bool IsLayerFile(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        && Path.GetFileName(path)[0] is not ('.' or '#' or '~');
}

/// <summary>
/// A layer file is wrong. The message has a line for each mistake: "path:line: field: cause", or "path: cause".
/// </summary>
public sealed class LayerFileException(string path, IEnumerable<(int? Line, string Cause)> mistakes)
    : Exception(string.Join('\n', mistakes.Select(mistake => Format(path, mistake.Line, mistake.Cause))))
{
    public LayerFileException(string path, int? line, string cause)
        : this(path, [(line, cause)])
    {
    }

    private static string Format(string path, int? line, string cause) =>
        SafeText.Escape(line is null ? $"{path}: {cause}" : $"{path}:{line}: {cause}");
}
