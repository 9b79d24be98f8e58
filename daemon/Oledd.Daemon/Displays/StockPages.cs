using System.Reflection;
using Oledd.Base.Native;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Layers;

namespace Oledd.Daemon.Displays;

/// <summary>Puts the pages that are built into the daemon among one panel's layers from files.</summary>
internal sealed class StockPages(LayerReader reader, List<OwnedLayer> fromFiles)
{
    /// <summary>Where copies are installed, for users to read and to start from.</summary>
    private const string Folder = "/usr/share/oledd/pages";

    private const string Prefix = "pages/";

    private static readonly Assembly Daemon = typeof(StockPages).Assembly;

    /// <summary>Each page's file, whose name is a number, a dash and the page's name.</summary>
    private static readonly Dictionary<string, string> Files = Daemon.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
        .Select(resource => resource[Prefix.Length..])
        .Order(StringComparer.Ordinal)
        .ToDictionary(file => Path.GetFileNameWithoutExtension(file).Split('-')[1]);

    /// <summary>All the layers in the order of their files' names, as if the stock pages were in the folder.</summary>
    /// <param name="paths">The folder's files. One with a stock page's name stands for it, even if it is empty.</param>
    public List<OwnedLayer> AddAll(IReadOnlyList<string> paths)
    {
        IEnumerable<string> pages = Files.Keys.Where(page => !paths.Any(path => Path.GetFileName(path) == Files[page]));
        return [.. With(pages).OrderBy(owned => Path.GetFileName(owned.File), StringComparer.Ordinal)];
    }

    /// <summary>The pages that are named, in that order, and then all that is not on a stock page.</summary>
    public List<OwnedLayer> Choose(string[] names) =>
    [
        .. from owned in With(names.Where(Files.ContainsKey))
           let page = owned.Layer.Page
           let rank = Array.IndexOf(names, page)
           where rank >= 0 || page is null || !Files.ContainsKey(page)
           orderby rank >= 0 ? rank : names.Length
           select owned,
    ];

    public IEnumerable<string> MistakesIn(PageChoice choice)
    {
        string[] known = [.. Files.Keys.Union(fromFiles.Select(owned => owned.Layer.Page).OfType<string>())];
        return choice.Names.Except(known).Select(name =>
            $"{choice.Place}: pages: there is no page {SafeText.Quote(name)}; {Names.Hint(name, known)}");
    }

    private IEnumerable<OwnedLayer> With(IEnumerable<string> pages) =>
        pages.Where(page => !fromFiles.Exists(owned => Replaces(owned, page)))
            .SelectMany(Load)
            .Concat(fromFiles);

    private static bool Replaces(OwnedLayer owned, string page) =>
        Path.GetFileName(owned.File) == Files[page]
        || owned.Name == Path.GetFileNameWithoutExtension(Files[page])
        || (owned.Layer.Page == page && MakesWay(page));

    /// <summary>
    /// Files and programs written for version 0.1.0 may add layers to its three pages, and may use the other names for
    /// pages of their own.
    /// </summary>
    private static bool MakesWay(string page) => page is not ("status" or "system" or "network");

    private IEnumerable<OwnedLayer> Load(string page)
    {
        string path = Path.Join(Folder, Files[page]);
        using Stream json = Daemon.GetManifestResourceStream(Prefix + Files[page])!;
        return LayerFile.From(json, path).Read(_ => reader)
            .Select(entry => new OwnedLayer(entry.Layer, Posix.EffectiveUser)
            {
                File = path,
                MakesWay = MakesWay(page),
            });
    }
}
