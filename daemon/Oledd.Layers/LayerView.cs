using Oledd.Graphics;
using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>
/// The last picture of a layer with items. It has the panel's size and coordinates, so however large the layer is,
/// it costs no more than the panel can show.
/// </summary>
internal sealed class LayerView(int panelWidth, int panelHeight)
{
    private readonly Stopwatches _stopwatches = new();
    private ItemList? _items;
    private Bitmap? _framebuffer;
    private Rect _area;
    private int? _valuesRevision;

    public Bitmap Picture { get; } = new(panelWidth, panelHeight);

    /// <summary>The moment when the picture may change by itself.</summary>
    public TimeSpan Due { get; private set; }

    public bool IsCurrent(Layer layer, Rect area, int valuesRevision, TimeSpan now) =>
        now < Due && layer.Items == _items && layer.Framebuffer == _framebuffer && area == _area
        && (_valuesRevision is null || _valuesRevision == valuesRevision);

    public void Render(Layer layer, Rect area, int valuesRevision, TimeSpan now, DrawContext context)
    {
        Picture.Clear();
        if (layer.Framebuffer is not null)
        {
            Picture.Draw(layer.Framebuffer, area.X, area.Y);
        }

        context.Draw(layer.Items.Outermost, Picture, area, _stopwatches, now);
        (_items, _framebuffer, _area) = (layer.Items, layer.Framebuffer, area);
        _valuesRevision = context.UsedValues ? valuesRevision : null;
        Due = context.Due;
    }
}
