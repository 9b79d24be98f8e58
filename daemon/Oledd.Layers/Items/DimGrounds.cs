using Oledd.Graphics;

namespace Oledd.Layers.Items;

/// <summary>
/// The dim items or layers that have been drawn so far on a 1-bit panel. They are fully lit there, and would swallow
/// what a grey panel shows on top of them in brighter ink.
/// </summary>
internal sealed class DimGrounds
{
    private readonly List<(Rect Area, int Ink)> _grounds = [];

    /// <summary>The ink of the dimmest, or the full level if there is none.</summary>
    public int Dimmest { get; private set; } = Bitmap.FullLevel;

    public void Clear()
    {
        _grounds.Clear();
        Dimmest = Bitmap.FullLevel;
    }

    /// <summary>Gives the next item a blend that shows against the grounds so far, and notes if it is one.</summary>
    public Canvas KeepLegible(Item item, Canvas canvas)
    {
        if (canvas.Target.Depth > 1 || canvas.Blend is Blend.Xor or Blend.Erase || item is StackItem)
        {
            return canvas;
        }

        bool isSwallowed = canvas.Blend == Blend.Or && AnyDimmer(canvas.Clip, canvas.Ink);
        if (IsFilled(item))
        {
            Note(canvas.Clip, canvas.Ink);
        }

        return isSwallowed ? canvas with { Blend = CanBeInverted(item) ? Blend.Xor : Blend.Opaque } : canvas;
    }

    /// <summary>The same for the next layer of a stack.</summary>
    /// <param name="dimmestInside">The <see cref="Dimmest"/> of its own items.</param>
    public Blend KeepLegible(Layer layer, Bitmap target, int dimmestInside = Bitmap.FullLevel)
    {
        if (target.Depth > 1 || layer.Blend is Blend.Xor or Blend.Erase)
        {
            return layer.Blend;
        }

        Rect area = layer.Area(target.Width, target.Height).Intersect(target.Bounds);
        bool isSwallowed = layer.Blend == Blend.Or && AnyDimmer(area, layer.Ink);
        Note(area, Math.Min(layer.Ink, dimmestInside));
        return isSwallowed ? Blend.Xor : layer.Blend;
    }

    private static bool IsFilled(Item item) =>
        item is ShapeItem { Filled: true } or GraphItem { Filled: true } or BarItem or SpectrumItem;

    // An inverted bar would read as its opposite, and an inverted code may not scan.
    private static bool CanBeInverted(Item item) =>
        item is not (GraphItem { Filled: true } or BarItem or SpectrumItem or QrItem);

    private void Note(Rect area, int ink)
    {
        if (ink is > 0 and < Bitmap.FullLevel)
        {
            _grounds.Add((area, ink));
            Dimmest = Math.Min(Dimmest, ink);
        }
    }

    private bool AnyDimmer(Rect area, int ink)
    {
        foreach ((Rect Area, int Ink) ground in _grounds)
        {
            if (ground.Ink < ink && !ground.Area.Intersect(area).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
