namespace Oledd.Layers.Items;

/// <summary>
/// The dim items or layers that have been drawn so far on a 1-bit panel. They are fully lit there, and would swallow
/// what a grey panel shows on top of them in brighter ink.
/// </summary>
internal sealed class DimBackgrounds
{
    private readonly List<Background> _backgrounds = [];

    /// <summary>The box around them all, with the ink of the dimmest.</summary>
    public Background Whole { get; private set; }

    public void Clear()
    {
        _backgrounds.Clear();
        Whole = default;
    }

    /// <summary>Gives the next item a blend that shows against the backgrounds, and notes if it is one.</summary>
    public Canvas KeepLegible(Item item, Canvas canvas)
    {
        if (canvas.Target.Format.HasLevels || canvas.Blend is Blend.Xor or Blend.Erase || item is StackItem)
        {
            return canvas;
        }

        bool isSwallowed = canvas.Blend == Blend.Or && !DimmerPartOf(canvas.Clip, canvas.Ink).IsEmpty;
        if (IsFilled(item))
        {
            Note(canvas.Clip, canvas.Ink);
        }

        return isSwallowed ? canvas with { Blend = CanBeInverted(item) ? Blend.Xor : Blend.Opaque } : canvas;
    }

    /// <summary>Draws the next layer of a stack, likewise. Away from the backgrounds it keeps its own blend.</summary>
    /// <param name="inside">The <see cref="Whole"/> of its own items.</param>
    public void Draw(Layer layer, Bitmap picture, int x, int y, Bitmap target, Background inside = default)
    {
        Rect area = layer.Area(target.Width, target.Height).Intersect(target.Bounds);
        Rect dim = layer.Blend == Blend.Or ? DimmerPartOf(area, layer.Ink) : default;
        if (dim.IsEmpty)
        {
            DrawPart(area, layer.Blend);
        }
        else
        {
            DrawPart(dim, Blend.Xor);
            DrawPart(area with { Height = dim.Y - area.Y }, Blend.Or);
            DrawPart(area with { Y = dim.Bottom, Height = area.Bottom - dim.Bottom }, Blend.Or);
            DrawPart(dim with { X = area.X, Width = dim.X - area.X }, Blend.Or);
            DrawPart(dim with { X = dim.Right, Width = area.Right - dim.Right }, Blend.Or);
        }

        if (!target.Format.HasLevels && layer is { Blend: Blend.Opaque or Blend.Or, Ink: > 0 })
        {
            Note(area, layer.Ink);
            Note(inside.Area, inside.Ink);
        }

        void DrawPart(Rect part, Blend blend) => target.Draw(picture, x, y, blend, part, layer.Ink);
    }

    private static bool IsFilled(Item item) =>
        item is ShapeItem { Filled: true } or GraphItem { Filled: true } or BarItem or SpectrumItem
            or TextItem { Inverse: true };

    // An inverted bar would read as its opposite, and an inverted code may not scan.
    private static bool CanBeInverted(Item item) =>
        item is not (GraphItem { Filled: true } or BarItem or SpectrumItem or QrItem);

    private void Note(Rect area, int ink)
    {
        if (ink is > 0 and < Bitmap.FullLevel)
        {
            Whole = new Background(Whole.Area.Union(area), _backgrounds.Count == 0 ? ink : Math.Min(Whole.Ink, ink));
            _backgrounds.Add(new Background(area, ink));
        }
    }

    /// <summary>The box around those parts of an area that lie on a background dimmer than the ink.</summary>
    private Rect DimmerPartOf(Rect area, int ink)
    {
        Rect part = default;
        foreach (Background background in _backgrounds)
        {
            if (background.Ink < ink)
            {
                part = part.Union(background.Area.Intersect(area));
            }
        }

        return part;
    }
}

internal readonly record struct Background(Rect Area, int Ink);
