using Oledd.Graphics;

namespace Oledd.Layers.Items;

/// <summary>
/// The dim, filled areas of a layer that is being drawn on a 1-bit panel. They are fully lit there, and would swallow
/// what a grey panel shows on top of them in brighter ink.
/// </summary>
internal sealed class DimGrounds
{
    private readonly List<(Rect Area, int Ink)> _grounds = [];

    public void Clear() => _grounds.Clear();

    /// <summary>Gives the next item a blend that shows against the grounds so far, and notes if it is one.</summary>
    public Canvas KeepLegible(Item item, Canvas canvas)
    {
        if (canvas.Target.Depth > 1 || canvas.Blend is Blend.Xor or Blend.Erase || item is StackItem)
        {
            return canvas;
        }

        bool isSwallowed = canvas.Blend == Blend.Or && AnyDimmer(canvas);
        if (canvas.Ink is > 0 and < Bitmap.FullLevel && IsFilled(item))
        {
            _grounds.Add((canvas.Clip, canvas.Ink));
        }

        return isSwallowed ? canvas with { Blend = CanBeInverted(item) ? Blend.Xor : Blend.Opaque } : canvas;
    }

    private static bool IsFilled(Item item) =>
        item is ShapeItem { Filled: true } or GraphItem { Filled: true } or BarItem or SpectrumItem;

    // An inverted bar would read as its opposite, and an inverted code may not scan.
    private static bool CanBeInverted(Item item) =>
        item is not (GraphItem { Filled: true } or BarItem or SpectrumItem or QrItem);

    private bool AnyDimmer(Canvas canvas)
    {
        foreach ((Rect area, int ink) in _grounds)
        {
            if (ink < canvas.Ink && !area.Intersect(canvas.Clip).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
