using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A line from corner to corner of its box, so a level one in a box one pixel high.</summary>
/// <param name="Rising">Whether it starts at the bottom left instead of the top left.</param>
internal sealed record LineItem(bool Rising, bool Dotted) : Item
{
    /// <summary>A line runs to (x2, y2). Without them it is a rule: upright in a row, and level elsewhere.</summary>
    public static LineItem Read(Fields fields, ItemContext context)
    {
        Placement place = context.Place;
        bool dotted = fields.Flag("dotted") ?? false;
        (int? x2, int? y2) = (fields.Offset("x2"), fields.Offset("y2"));
        if (x2 is null && y2 is null)
        {
            bool upright =
                place is { Width: null, Grow: null } && (context.Parent == Container.Row || place.Height > 1);
            place = upright ? place with { Width = 1 } : place with { Height = place.Height ?? 1 };
            return new LineItem(Rising: false, dotted) { Place = place };
        }

        if (context.Parent != Container.Layer || place is not { Width: null, Height: null })
        {
            throw fields.Error(x2 is null ? "y2" : "x2", "cannot go with a width or height, or inside a row or column");
        }

        (int x, int y) = (place.X ?? 0, place.Y ?? 0);
        (int right, int down) = ((x2 ?? x) - x, (y2 ?? y) - y);
        return new LineItem(Rising: right * down < 0, dotted)
        {
            Place = place with
            {
                X = Math.Min(x, x + right),
                Y = Math.Min(y, y + down),
                Width = Math.Abs(right) + 1,
                Height = Math.Abs(down) + 1,
            },
        };
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        // One pixel for each visible step along the longer side.
        bool steep = box.Height > box.Width;
        (int along, int across) = steep ? (box.Height - 1, box.Width - 1) : (box.Width - 1, box.Height - 1);
        int first = steep ? canvas.Clip.Y - box.Y : canvas.Clip.X - box.X;
        int count = steep ? canvas.Clip.Height : canvas.Clip.Width;
        for (int step = first; step < first + count; step++)
        {
            int side = along == 0 ? 0 : (2 * step * across + along) / (2 * along);
            side = Rising ? across - side : side;
            if (!Dotted || step % 2 == 0)
            {
                (int x, int y) = steep ? (side, step) : (step, side);
                canvas.Fill(new Rect(box.X + x, box.Y + y, 1, 1));
            }
        }
    }
}
