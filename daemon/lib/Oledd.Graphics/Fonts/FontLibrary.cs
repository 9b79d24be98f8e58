using System.Collections.Concurrent;
using System.Globalization;
using Oledd.Graphics.Fonts.Native;

namespace Oledd.Graphics.Fonts;

/// <summary>The built-in fonts and those in the configured folders, each loaded on first use. Thread-safe.</summary>
/// <remarks>
/// Only the garbage collector frees a font, so none can go while a layer holds it or a thread draws with it.
/// </remarks>
public sealed class FontLibrary
{
    public const string DefaultName = "6x10";

    /// <summary>A user's share of fonts from the folders. Unused ones are freed each time so much is loaded.</summary>
    public const int MostBytes = 8 << 20;

    // The built-in font with the most glyphs ends every fallback chain.
    private const string LastResort = "6x13";

    private readonly FontFolders _folders;
    private readonly Lock _gate = new();
    private readonly ConcurrentDictionary<string, Font> _builtIn = [];
    private readonly ConcurrentDictionary<string, Font> _recent = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, ScalableFile> _recentFiles = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, KnownFile> _byPath = [];
    private long _recentBytes;

    /// <param name="folders">Where font files are, in order of preference. A missing folder is no error.</param>
    /// <param name="fallbacks">The fonts that supply missing glyphs, in order. A missing font is no error.</param>
    public FontLibrary(IReadOnlyList<string> folders, IReadOnlyList<string> fallbacks)
    {
        _folders = new FontFolders(folders);
        Fallbacks = [.. fallbacks.Append(LastResort).Select(name => new Fallback(name, LoadFallback))];
    }

    public static IReadOnlyList<string> DefaultFolders { get; } =
    [
        "/etc/oledd/fonts", "/usr/share/fonts/X11/misc", "/usr/share/fonts/misc", "/usr/share/consolefonts",
        "/usr/local/share/fonts", "/usr/share/fonts",
    ];

    public static IReadOnlyList<string> DefaultFallbacks { get; } = ["unifont", "Symbola_hint"];

    public static IReadOnlyList<string> BuiltInNames { get; } =
    [
        "4x6", "5x7", "5x8", "6x10", "6x13", "7x13B", "9x15", "10x20", "spleen-12x24", "spleen-16x32",
        "sans-8", "sans-10", "sans-12", "sans-14", "sans-bold-10", "sans-bold-12", "sans-bold-14",
    ];

    /// <summary>All fonts, built in and installed. Of those with the same name, the one that it selects.</summary>
    public IEnumerable<FontEntry> Entries =>
        BuiltInNames.Select(name => new FontEntry(name, Path: null, IsScalable: false))
            .Concat(_folders.Paths([]).Select(EntryOf))
            .DistinctBy(entry => (entry.Name.ToUpperInvariant(), entry.IsScalable));

    /// <summary>Changes whenever something that a text may have waited for is loaded.</summary>
    public int Revision
    {
        get
        {
            int loaded = FriBidi.IsInstalled.IsLoaded ? 1 : 0;
            foreach (Fallback fallback in Fallbacks)
            {
                loaded += fallback.IsLoaded ? 1 : 0;
            }

            return loaded;
        }
    }

    internal Fallback[] Fallbacks { get; }

    internal Wants Wants { get; } = new();

    /// <summary>Never waits for a font file that is being loaded.</summary>
    public Font BuiltIn(string name) => BuiltInNames.Contains(name)
        ? _builtIn.GetOrAdd(name, static (name, library) => new Font(ReadBuiltIn(name), library, isBuiltIn: true), this)
        : throw new ArgumentException("No such font.", nameof(name));

    /// <summary>
    /// The font of that name in any letter case, or null. A scalable one is named with its size, as in DejaVuSans@14.
    /// The name is never used as a path.
    /// </summary>
    /// <exception cref="FontException">Its file cannot be used, or may be in a folder that cannot be read.</exception>
    public Font? Find(string name)
    {
        if (BuiltInNames.FirstOrDefault(builtIn => Same(builtIn, name)) is { } known)
        {
            return BuiltIn(known);
        }

        if (!_recent.TryGetValue(name, out Font? font) && Load(name) is { } face)
        {
            font = _recent.GetOrAdd(name, new Font(face, this));
        }

        return font;
    }

    /// <summary>The sizes in pixels that a scalable font has, smallest first.</summary>
    /// <exception cref="FontException">Its file cannot be used.</exception>
    public IReadOnlyList<int> SizesOf(string name) => FindScalable(name)?.Sizes ?? [];

    /// <summary>
    /// Reports each folder that cannot be read. From then on it reports, once each and on whichever thread draws,
    /// the fonts and libraries that texts lack.
    /// </summary>
    public void ReportProblems(Action<string> warn)
    {
        _folders.Problems().ForEach(problem => warn($"A font folder is left out: {problem}"));
        Wants.Listen(warn);
    }

    private static bool Same(string? name, string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static FontEntry EntryOf(string path) => new(FontFile.NameOf(path)!, path, FontFile.IsScalable(path));

    private static BitmapFace ReadBuiltIn(string name)
    {
        using Stream embedded = Resources.Open(name);
        return FontFile.Read(embedded);
    }

    private static ScalableFace AtSize(ScalableFile file, string name, string? sizeText)
    {
        // Without leading zeros each size has one name, which bounds the number of fonts.
        if (sizeText is [not '0', ..]
            && int.TryParse(sizeText, NumberStyles.None, CultureInfo.InvariantCulture, out int size)
            && file.Sizes.Contains(size))
        {
            return file.At(size);
        }

        string sizes = file.HasOutlines ? $"{file.Sizes[0]} to {file.Sizes[^1]}" : string.Join(", ", file.Sizes);
        throw new FontException($"'{name}' needs a size in pixels, as in '{name}@{file.At(12).Size}'; it has {sizes}");
    }

    private Face? LoadFallback(string name)
    {
        try
        {
            bool isScalable = Entries.FirstOrDefault(entry => Same(entry.Name, name))?.IsScalable == true;
            return isScalable ? FindScalable(name)?.At(Fallback.SmallestSize) : Find(name)?.Face;
        }
        catch (Exception failure)
        {
            // Texts wait for this load, so even one that fails unexpectedly must count as finished.
            string cause = failure is FontException ? failure.Message : $"{name}: {failure.Message}";
            Wants.Report($"A fallback font is left out: {cause}");
            return null;
        }
    }

    private Face? Load(string name)
    {
        (string family, string? size) = name.LastIndexOf('@') is >= 0 and int at
            ? (name[..at], name[(at + 1)..])
            : (name, null);
        if (size is not null && FindScalable(family) is { } sized)
        {
            return AtSize(sized, family, size);
        }

        List<string> problems = [];
        if (PathOf(name, isScalable: false, problems) is { } path)
        {
            return LoadFile(path, ReadBitmaps);
        }

        if (size is null && FindScalable(name) is { } unsized)
        {
            return AtSize(unsized, name, sizeText: null);
        }

        if (size is not null && Entries.Any(entry => Same(entry.Name, family)))
        {
            throw new FontException($"'{family}' has only one size: leave out '@{size}', and enlarge it with scale");
        }

        return problems is [] ? null : throw new FontException($"no font '{name}' was found; {problems[0]}");
    }

    private ScalableFile? FindScalable(string name)
    {
        if (!_recentFiles.TryGetValue(name, out ScalableFile? file) && PathOf(name, isScalable: true, []) is { } path)
        {
            _recentFiles[name] = file = LoadFile(path, OpenScalable);
        }

        return file;
    }

    private string? PathOf(string name, bool isScalable, List<string> problems) => _folders.Paths(problems)
        .FirstOrDefault(path => Same(FontFile.NameOf(path), name) && FontFile.IsScalable(path) == isScalable);

    private BitmapFace ReadBitmaps(FileStream file)
    {
        using (file)
        {
            BitmapFace face = FontFile.Read(file);
            MakeRoom(face.Bytes);
            return face;
        }
    }

    private ScalableFile OpenScalable(FileStream file)
    {
        var opened = new ScalableFile(file);
        MakeRoom(ScalableFile.Bytes);
        if (opened.HasOutlines && !opened.CanShape)
        {
            Wants.Report(Wants.HarfBuzz);
        }

        return opened;
    }

    private void MakeRoom(long bytes)
    {
        lock (_gate)
        {
            _recentBytes += bytes;
            if (_recentBytes > MostBytes)
            {
                // The collector can't see FreeType's memory, and might not run by itself for days.
                _recent.Clear();
                _recentFiles.Clear();
                GC.Collect();
                _recentBytes = bytes;
            }
        }
    }

    /// <summary>Each file has a lock of its own, so that loading one holds up nobody who wants another.</summary>
    /// <param name="read">Takes the file over if it succeeds.</param>
    private T LoadFile<T>(string path, Func<FileStream, T> read)
        where T : class
    {
        KnownFile known = _byPath.GetOrAdd(path, _ => new KnownFile());
        FileStream? file = null;
        try
        {
            lock (known)
            {
                if (known.Content.Target is not T content)
                {
                    file = Files.Open(path);
                    known.Content.Target = content = ReadUnlessRefused(file, known, read);
                }

                return content;
            }
        }
        catch (Exception failure) when (failure is FontException or IOException or UnauthorizedAccessException)
        {
            file?.Dispose();
            throw new FontException($"{path}: {failure.Message}");
        }
    }

    private static T ReadUnlessRefused<T>(FileStream file, KnownFile known, Func<FileStream, T> read)
    {
        // A refusal is remembered until the file changes, so that asking again and again costs nothing.
        DateTime written = File.GetLastWriteTimeUtc(file.SafeFileHandle);
        if (known.Refusal is { } refusal && refusal.Written == written)
        {
            throw new FontException(refusal.Cause);
        }

        try
        {
            return read(file);
        }
        catch (FontException failure)
        {
            known.Refusal = (written, failure.Message);
            throw;
        }
    }

    private sealed class KnownFile
    {
        /// <summary>What was read from it, for as long as anything uses that.</summary>
        public WeakReference Content { get; } = new(null);

        public (DateTime Written, string Cause)? Refusal { get; set; }
    }
}

/// <param name="Path">Null for a built-in font.</param>
/// <param name="IsScalable">Whether its name takes a size.</param>
public sealed record FontEntry(string Name, string? Path, bool IsScalable);

/// <summary>A font file cannot be used. The message says why.</summary>
public sealed class FontException(string message) : Exception(message);
