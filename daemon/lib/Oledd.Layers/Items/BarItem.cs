using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A bar for a live value, or else for a fixed number. One that is taller than wide fills upward.</summary>
internal sealed record BarItem(Meter Meter) : Item
{
    /// <summary>The height in a row or column, unless one is given.</summary>
    private const int DefaultHeight = 7;

    /// <summary>Whether it has a frame. Without one, dots mark its full length.</summary>
    public bool Outlined { get; init; } = true;

    public override IEnumerable<ValueName> ValueNames => Meter.ValueNames;

    public static BarItem Read(Fields fields, ItemContext context)
    {
        Placement place = context.Place;
        bool staysSlim = context.Parent == Container.Row || (context.Parent == Container.Column && place.Grow is null);
        return new BarItem(Meter.Read(fields))
        {
            Outlined = fields.Flag("outline") ?? true,
            Place = staysSlim ? place with { Height = place.Height ?? DefaultHeight } : place,
        };
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        bool upright = box.Height > box.Width;
        int thickness = Math.Min(box.Width, box.Height);
        bool framed = Outlined && thickness >= 3;
        if (framed)
        {
            canvas.Outline(box);
            box = thickness >= 5 ? box.Inset(2, 2) : box.Inset(1, 1);
        }

        int length = upright ? box.Height : box.Width;
        int filled = Meter.Reach(Meter.ValueIn(context), length);
        canvas.Fill(upright ? box with { Y = box.Bottom - filled, Height = filled } : box with { Width = filled });
        for (int dot = length - 1; !framed && dot >= filled; dot -= 3)
        {
            canvas.Fill(upright
                ? new Rect(box.X + box.Width / 2, box.Bottom - 1 - dot, 1, 1)
                : new Rect(box.X + dot, box.Y + box.Height / 2, 1, 1));
        }
    }
}
