using Oledd.Base.Native;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Graphics.Fonts;
using Oledd.Layers;

namespace Oledd.Daemon.Displays;

/// <summary>The configuration and the layer files, read and checked but not yet in use.</summary>
internal sealed class LoadedConfiguration
{
    private readonly Dictionary<DisplaySettings, List<OwnedLayer>> _layers;
    private readonly Dictionary<(string Panel, string Layer), string> _fileOf = [];
    private readonly List<string> _layerMistakes = [];

    /// <param name="usualLayersDir">The folder whose files the stock pages join without being asked.</param>
    public LoadedConfiguration(DaemonSettings settings, string usualLayersDir = DaemonSettings.UsualLayersDir)
    {
        Settings = settings;
        Fonts = new FontLibrary(settings.FontDirs, settings.FontFallback);
        _layers = settings.Displays.ToDictionary(display => display, _ => new List<OwnedLayer>());
        IReadOnlyList<string> paths = [];
        try
        {
            paths = LayerFile.PathsIn(settings.LayersDir);
        }
        catch (LayerFileException unreadable)
        {
            _layerMistakes.Add(unreadable.Message);
        }

        foreach (string path in paths)
        {
            AddFile(path);
        }

        bool isInstalled = Path.TrimEndingDirectorySeparator(settings.LayersDir) == usualLayersDir
            && Directory.Exists(usualLayersDir);
        foreach (DisplaySettings display in settings.Displays)
        {
            var stock = new StockPages(ReaderFor(display.Name)!, _layers[display]);
            if (display.Pages is { } choice)
            {
                _layerMistakes.AddRange(stock.MistakesIn(choice));
                _layers[display] = stock.Choose(choice.Names);
            }
            else if (isInstalled && display == settings.Displays[0])
            {
                _layers[display] = stock.AddAll(paths);
            }
        }
    }

    public DaemonSettings Settings { get; }

    public FontLibrary Fonts { get; }

    /// <summary>A line for each mistake. A file that has any is left out.</summary>
    public IReadOnlyList<string> LayerMistakes => _layerMistakes;

    public IReadOnlyList<OwnedLayer> LayersFor(DisplaySettings display) => _layers[display];

    private void AddFile(string path)
    {
        try
        {
            var layers = LayerFile.Load(path).Read(ReaderFor);
            foreach ((string? panel, Layer layer) in layers)
            {
                if (_fileOf.TryGetValue((Find(panel)!.Name, layer.Name), out string? earlier))
                {
                    string name = SafeText.Quote(layer.Name);
                    _layerMistakes.Add($"{path}: name: {earlier} already has a layer {name}");
                    return;
                }
            }

            foreach ((string? panel, Layer layer) in layers)
            {
                _fileOf[(Find(panel)!.Name, layer.Name)] = path;
                _layers[Find(panel)!].Add(new OwnedLayer(layer, Posix.EffectiveUser) { File = path });
            }
        }
        catch (LayerFileException mistake)
        {
            _layerMistakes.AddRange(mistake.Message.Split('\n'));
        }
    }

    private LayerReader? ReaderFor(string? panel) =>
        Find(panel) is { } display
            ? new LayerReader(Fonts, display.Size.Width, display.Size.Height, display.Hardware.Model.Format)
            : null;

    private DisplaySettings? Find(string? panel) =>
        Settings.Displays.FirstOrDefault(display => display.AnswersTo(panel));
}
