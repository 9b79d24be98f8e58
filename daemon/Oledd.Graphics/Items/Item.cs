namespace Oledd.Graphics.Items;

/// <summary>Something that a layer shows. Measuring and drawing allocate nothing once they have run.</summary>
public abstract record Item
{
    public Placement Place { get; init; }

    /// <summary>Null takes that of the row or column around the item, and in the end <see cref="Blend.Or"/>.</summary>
    public Blend? Blend { get; init; }

    /// <summary>The size that the item would like, given the room that there is.</summary>
    internal virtual Extent Measure(int width, int height, DrawContext context) => default;

    internal void Draw(Canvas canvas, Rect box, DrawContext context)
    {
        canvas = canvas.Within(box) with { Ink = Blend ?? canvas.Ink };
        if (canvas.Clip.IsEmpty)
        {
            return;
        }

        if (canvas.Ink == Graphics.Blend.Opaque)
        {
            canvas.Target.Fill(canvas.Clip, Graphics.Blend.Erase);
            canvas = canvas with { Ink = Graphics.Blend.Or };
        }

        Paint(canvas, box, context);
    }

    private protected abstract void Paint(Canvas canvas, Rect box, DrawContext context);
}
