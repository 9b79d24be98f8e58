using Oledd.Graphics;
using Oledd.Layers.Items;
using Oledd.Layers.Values;

namespace Oledd.Layers;

/// <summary>Makes one panel's picture from its layers. Only that panel's thread uses it.</summary>
public sealed class Compositor(int width, int height, LiveValues values)
{
    private readonly DrawContext _context = new(values);

    // A view that no layer asks for in a frame is dropped. The number tells layers of the same name apart.
    private Dictionary<(string Name, int Number), LayerView> _views = [];
    private Dictionary<(string Name, int Number), LayerView> _previousViews = [];

    /// <summary>How many times a layer's items have been drawn anew.</summary>
    public long Renderings { get; private set; }

    /// <summary>Gives the moment when the picture may next change by itself, or <see cref="Moment.Never"/>.</summary>
    public TimeSpan Compose(ReadOnlySpan<Layer> bottomToTop, Bitmap target, TimeSpan now)
    {
        (_views, _previousViews) = (_previousViews, _views);
        target.Clear();
        int revision = values.CheckRevision();
        int firstSeen = FirstSeen(bottomToTop);
        TimeSpan due = Moment.Never;
        for (int index = 0; index < bottomToTop.Length; index++)
        {
            Layer layer = bottomToTop[index];
            Rect area = layer.Area(width, height);
            LayerView? view = layer.ItemCount > 0 ? ViewOf(layer) : null;
            if (index < firstSeen || area.Intersect(target.Bounds).IsEmpty)
            {
                continue;
            }

            if (view is null)
            {
                DrawFramebuffer(layer, area, target);
                continue;
            }

            if (!view.IsCurrent(layer, area, revision, now))
            {
                view.Render(layer, area, revision, now, _context);
                Renderings++;
            }

            target.Draw(view.Picture, 0, 0, layer.Blend, area);
            due = Moment.Earliest(due, view.Due);
        }

        _previousViews.Clear();
        return due;
    }

    /// <summary>What lies under an opaque layer that covers the panel is not drawn, and wakes nobody.</summary>
    private int FirstSeen(ReadOnlySpan<Layer> layers)
    {
        int index = layers.Length - 1;
        while (index > 0 && !layers[index].Covers(width, height))
        {
            index--;
        }

        return index;
    }

    private LayerView ViewOf(Layer layer)
    {
        (string Name, int Number) key = (layer.Name, 0);
        while (_views.ContainsKey(key))
        {
            key.Number++;
        }

        return _views[key] = _previousViews.GetValueOrDefault(key) ?? new LayerView(width, height);
    }

    private static void DrawFramebuffer(Layer layer, Rect area, Bitmap target)
    {
        if (layer.Blend == Blend.Opaque && layer.Framebuffer?.Bounds != area with { X = 0, Y = 0 })
        {
            target.Fill(area, Blend.Erase);
        }

        if (layer.Framebuffer is not null)
        {
            target.Draw(layer.Framebuffer, area.X, area.Y, layer.Blend, area);
        }
    }
}
