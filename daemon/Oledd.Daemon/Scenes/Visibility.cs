using System.Collections.Immutable;
using Oledd.Graphics;
using Oledd.Layers;

namespace Oledd.Daemon.Scenes;

/// <summary>Finds the layers to draw: the visible ones of the page that is up, under any notification.</summary>
internal sealed class Visibility
{
    private Notice? _notice;
    private Rect _cardSize;
    private Layer? _card;

    /// <summary>Whether turning the page could be seen.</summary>
    public static bool ShowsPages(Scene scene)
    {
        ImmutableArray<OwnedLayer> all = scene.Layers.All;
        for (int index = all.Length - 1; index >= 0 && scene.Notices.Showing is null; index--)
        {
            Layer layer = all[index].Layer;
            if (layer.Visible && (layer.Page is not null || CoversPanel(layer, scene)))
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

    private static Rect BoundsOf(Scene scene) => new(0, 0, scene.Settings.Size.Width, scene.Settings.Size.Height);

    private static bool CoversPanel(Layer layer, Scene scene)
    {
        Rect panel = BoundsOf(scene);
        return layer.Blend == Blend.Opaque && layer.Area(panel.Width, panel.Height).Intersect(panel) == panel;
    }

    private Layer CardFor(Notice notice, Scene scene)
    {
        Rect panel = BoundsOf(scene);
        if (_card is null || notice != _notice || panel != _cardSize)
        {
            (_notice, _cardSize) = (notice, panel);
            bool critical = notice.Urgency == Urgency.Critical;
            _card = NotificationCard.Create(
                notice.Title, notice.Text, notice.Icon, notice.Progress, critical, scene.Fonts, panel.Width, panel.Height);
        }

        return _card;
    }
}
