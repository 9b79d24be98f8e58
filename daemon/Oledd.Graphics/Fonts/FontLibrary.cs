using System.Collections.Concurrent;

namespace Oledd.Graphics.Fonts;

/// <summary>The built-in fonts and those in the configured folders, each loaded on first use. Thread-safe.</summary>
public sealed class FontLibrary
{
    public const string DefaultName = "6x10";

    /// <summary>The most memory that fonts from the folders may take together: clients choose among them.</summary>
    public const int MostBytes = 8 << 20;

    // The built-in font with the most glyphs ends every fallback chain.
    private const string LastResort = "6x13";

    private readonly IReadOnlyList<string> _folders;
    private readonly Lazy<Face?>[] _fallbacks;
    private readonly Lock _gate = new();
    private readonly ConcurrentDictionary<string, Font> _loaded = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (DateTime Written, string Cause)> _refused = [];
    private readonly Lazy<Task> _loadingFallbacks;
    private long _bytes;
    private volatile bool _hasFallbacks;

    /// <param name="folders">Where font files are, in order of preference. A missing folder is no error.</param>
    /// <param name="fallbacks">The fonts that supply missing glyphs, in order. A missing font is no error.</param>
    public FontLibrary(IReadOnlyList<string> folders, IReadOnlyList<string> fallbacks)
    {
        _folders = folders;
        _fallbacks = [.. fallbacks.Append(LastResort).Select(name => new Lazy<Face?>(() => LoadFallback(name)))];
        _hasFallbacks = fallbacks.All(BuiltInNames.Contains);
        _loadingFallbacks = new(() => Task.Factory.StartNew(
            LoadFallbacks, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
    }

    public static IReadOnlyList<string> DefaultFolders { get; } =
        ["/etc/oledd/fonts", "/usr/share/fonts/X11/misc", "/usr/share/fonts/misc", "/usr/share/consolefonts"];

    public static IReadOnlyList<string> DefaultFallbacks { get; } = ["unifont"];

    public static IReadOnlyList<string> BuiltInNames { get; } =
    [
        "4x6", "5x7", "5x8", "6x10", "6x13", "7x13B", "9x15", "10x20", "spleen-12x24", "spleen-16x32",
        "sans-8", "sans-10", "sans-12", "sans-14", "sans-bold-10", "sans-bold-12", "sans-bold-14",
    ];

    /// <summary>The names of all fonts, built in and installed.</summary>
    public IEnumerable<string> Names => BuiltInNames.Concat(Paths([]).Select(FontFile.NameOf).OfType<string>());

    /// <summary>Whether a missing glyph can be looked for without reading a file.</summary>
    public bool HasFallbacks => _hasFallbacks;

    /// <summary>Never waits for a font file that is being loaded.</summary>
    public Font BuiltIn(string name) => BuiltInNames.Contains(name)
        ? _loaded.GetOrAdd(name, static (name, library) => new Font(library.Load(name)!, library), this)
        : throw new ArgumentException("No such font.", nameof(name));

    /// <summary>The font of that name in any letter case, or null. The name is never used as a path.</summary>
    /// <exception cref="FontException">Its file cannot be used, or may be in a folder that cannot be read.</exception>
    public Font? Find(string name)
    {
        if (BuiltInNames.Contains(name))
        {
            return BuiltIn(name);
        }

        lock (_gate)
        {
            if (!_loaded.TryGetValue(name, out Font? font) && Load(name) is { } face)
            {
                _loaded[name] = font = new Font(face, this);
            }

            return font;
        }
    }

    /// <summary>A line for each folder that cannot be read, and is passed over.</summary>
    public IReadOnlyList<string> FolderProblems()
    {
        List<string> problems = [];
        Paths(problems);
        return problems;
    }

    /// <summary>Starts to load the fallback fonts on another thread, if that hasn't begun.</summary>
    internal Task LoadFallbacksAsync() => _loadingFallbacks.Value;

    internal bool TryFindFallback(int codePoint, out Glyph glyph)
    {
        foreach (Lazy<Face?> fallback in _fallbacks)
        {
            if (fallback.Value is { } face && face.TryFind(codePoint, out glyph))
            {
                return true;
            }
        }

        glyph = default;
        return false;
    }

    private void LoadFallbacks()
    {
        Array.ForEach(_fallbacks, fallback => _ = fallback.Value);
        _hasFallbacks = true;
    }

    private Face? LoadFallback(string name)
    {
        try
        {
            return Find(name)?.Face;
        }
        catch (FontException)
        {
            // Drawing goes on with boxes. Naming the font in an item shows the cause.
            return null;
        }
    }

    private Face? Load(string name)
    {
        if (BuiltInNames.FirstOrDefault(IsWanted) is { } builtIn)
        {
            using Stream embedded = Resources.Open(builtIn);
            return FontFile.Read(embedded);
        }

        List<string> problems = [];
        if (Paths(problems).Find(path => IsWanted(FontFile.NameOf(path))) is { } found)
        {
            return LoadFile(found);
        }

        return problems is [] ? null : throw new FontException($"no font '{name}' was found; {problems[0]}");

        bool IsWanted(string? candidate) => name.Equals(candidate, StringComparison.OrdinalIgnoreCase);
    }

    private Face LoadFile(string path)
    {
        try
        {
            using FileStream file = Files.Open(path);
            return Read(file, path);
        }
        catch (Exception failure) when (failure is FontException or IOException or UnauthorizedAccessException)
        {
            throw new FontException($"{path}: {failure.Message}");
        }
    }

    private Face Read(FileStream file, string path)
    {
        // A refusal is remembered until the file changes, so that asking again and again costs nothing.
        DateTime written = File.GetLastWriteTimeUtc(file.SafeFileHandle);
        if (_refused.TryGetValue(path, out (DateTime Written, string Cause) refusal) && refusal.Written == written)
        {
            throw new FontException(refusal.Cause);
        }

        try
        {
            Face face = FontFile.Read(file);
            if (_bytes + face.Bytes > MostBytes)
            {
                throw new FontException($"loaded fonts would pass their limit of {MostBytes >> 20} MiB");
            }

            _bytes += face.Bytes;
            return face;
        }
        catch (FontException failure)
        {
            _refused[path] = (written, failure.Message);
            throw;
        }
    }

    private List<string> Paths(List<string> problems)
    {
        List<string> paths = [];
        foreach (string folder in _folders)
        {
            try
            {
                paths.AddRange(Files.In(folder));
            }
            catch (IOException failure)
            {
                problems.Add($"{folder}: {failure.Message}");
            }
        }

        return paths;
    }
}

/// <summary>A font file cannot be used. The message says why.</summary>
public sealed class FontException(string message) : Exception(message);
