using Oledd.Daemon.Configuration;
using Oledd.Daemon.Native;
using Oledd.Daemon.Scenes;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Displays;

/// <summary>The configuration and the layer files, read and checked but not yet in use.</summary>
internal sealed class LoadedConfiguration
{
    private readonly Dictionary<DisplaySettings, List<OwnedLayer>> _layers;
    private readonly List<string> _layerMistakes = [];

    public LoadedConfiguration(DaemonSettings settings)
    {
        Settings = settings;
        Fonts = new FontLibrary(settings.FontDirs, settings.FontFallback);
        _layers = settings.Displays.ToDictionary(display => display, _ => new List<OwnedLayer>());
        try
        {
            foreach (string path in LayerFile.PathsIn(settings.LayersDir))
            {
                AddFile(path);
            }
        }
        catch (LayerFileException unreadable)
        {
            _layerMistakes.Add(unreadable.Message);
        }
    }

    public DaemonSettings Settings { get; }

    public FontLibrary Fonts { get; }

    /// <summary>A line for each mistake. A file that has any is left out.</summary>
    public IReadOnlyList<string> LayerMistakes => _layerMistakes;

    public IReadOnlyList<OwnedLayer> LayersFor(DisplaySettings display) => _layers[display];

    public IEnumerable<string> FontWarnings() =>
        Fonts.FolderProblems().Select(problem => $"A font folder is left out: {problem}");

    private void AddFile(string path)
    {
        try
        {
            var layers = LayerFile.Load(path).Read(ReaderFor);
            foreach ((string? panel, Layer layer) in layers)
            {
                if (_layers[Find(panel)!].Find(earlier => earlier.Name == layer.Name) is { } earlier)
                {
                    string name = SafeText.Quote(layer.Name);
                    _layerMistakes.Add($"{path}: name: {earlier.File} already has a layer {name}");
                    return;
                }
            }

            foreach ((string? panel, Layer layer) in layers)
            {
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
            ? new LayerReader(Fonts, display.Size.Width, display.Size.Height, display.Hardware.Model.Depth)
            : null;

    private DisplaySettings? Find(string? panel) =>
        Settings.Displays.FirstOrDefault(display => display.AnswersTo(panel));
}
