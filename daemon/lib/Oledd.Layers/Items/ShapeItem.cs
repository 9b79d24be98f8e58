using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A rectangle that is its box, or the largest circle that its box holds.</summary>
internal sealed record ShapeItem(bool IsCircle, bool Filled) : Item
{
    public static ShapeItem Read(Fields fields, ItemContext context) =>
        new(context.Type == "circle", fields.Flag("fill") ?? false) { Place = context.Place };

    public override Extent Measure(int width, int height, DrawContext context) =>
        IsCircle ? new Extent(Math.Min(width, height), Math.Min(width, height)) : default;

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        if (IsCircle)
        {
            PaintCircle(canvas, box);
        }
        else if (Filled)
        {
            canvas.Fill(box);
        }
        else
        {
            canvas.Outline(box);
        }
    }

    private void PaintCircle(Canvas canvas, Rect box)
    {
        int diameter = Math.Min(box.Width, box.Height);
        Rect square = Place.Aligned(box, diameter, diameter);
        Rect seen = square.Intersect(canvas.Clip);
        for (int y = seen.Y; y < seen.Bottom; y++)
        {
            // The outline is what the rows above and below leave uncovered, and at least the row's ends.
            int row = y - square.Y;
            int outer = Indent(row, diameter);
            int inner = Math.Max(outer + 1, Math.Max(Indent(row - 1, diameter), Indent(row + 1, diameter)));
            if (Filled || 2 * inner >= diameter)
            {
                canvas.Fill(new Rect(square.X + outer, y, diameter - 2 * outer, 1));
            }
            else
            {
                canvas.Fill(new Rect(square.X + outer, y, inner - outer, 1));
                canvas.Fill(new Rect(square.Right - inner, y, inner - outer, 1));
            }
        }
    }

    /// <summary>The pixels at each end of a row whose centres lie outside the circle.</summary>
    private static int Indent(int row, int diameter)
    {
        double radius = diameter / 2.0;
        double rise = row + 0.5 - radius;
        double reach = Math.Sqrt(radius * radius - rise * rise);
        return double.IsNaN(reach) ? diameter : (int)Math.Ceiling(radius - reach - 0.5);
    }
}
