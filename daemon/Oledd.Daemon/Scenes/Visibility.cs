using System.Collections.Immutable;
using Oledd.Layers;

namespace Oledd.Daemon.Scenes;

/// <summary>Finds the layers to draw: the visible ones of the page that is up, under any notification.</summary>
internal sealed class Visibility
{
    private Notice? _notice;
    private (int, int) _cardSize;
    private Layer? _card;

    /// <summary>Whether turning the page could be seen.</summary>
    public static bool ShowsPages(Scene scene)
    {
        (int width, int height) = scene.Settings.Size;
        ImmutableArray<OwnedLayer> all = scene.Layers.All;
        for (int index = all.Length - 1; index >= 0 && scene.Notices.Showing is null; index--)
        {
            Layer layer = all[index].Layer;
            if (layer.Visible && (layer.Page is not null || layer.Covers(width, height)))
            {
                return layer.Page is not null;
            }
        }

        return false;
    }

    public void List(Scene scene, List<Layer> layers)
    {
        layers.Clear();
        foreach (OwnedLayer owned in scene.Layers.All)
        {
            Layer layer = owned.Layer;
            if (layer.Visible && (layer.Page is null || layer.Page == scene.Pages.Current))
            {
                layers.Add(layer);
            }
        }

        if (scene.Notices.Showing is { } notice)
        {
            layers.Add(CardFor(notice, scene));
        }
    }

    private Layer CardFor(Notice notice, Scene scene)
    {
        (int Width, int Height) panel = scene.Settings.Size;
        if (_card is null || notice != _notice || panel != _cardSize)
        {
            (_notice, _cardSize) = (notice, panel);
            bool critical = notice.Urgency == Urgency.Critical;
            _card = NotificationCard.Create(
                notice.Title, notice.Text, notice.Icon, notice.Progress, critical,
                scene.Fonts, panel.Width, panel.Height);
        }

        return _card;
    }
}
