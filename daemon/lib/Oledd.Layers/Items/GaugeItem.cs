using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A thin arc that thickens clockwise as far as a number reaches, around an optional label.</summary>
internal sealed record GaugeItem(Meter Meter) : Item
{
    private static readonly string[] LabelFonts = ["10x20", "7x13B", "5x8", "4x6"];

    /// <summary>The arc's angle in degrees. Its gap is at the bottom.</summary>
    public int Sweep { get; init; }

    /// <summary>Null suits the gauge's size.</summary>
    public int? Thickness { get; init; }

    public TextItem? Label { get; init; }

    public override IEnumerable<ValueName> ValueNames => (Label?.ValueNames ?? []).Concat(Meter.ValueNames);

    /// <summary>The arc's height, as a share of its diameter.</summary>
    private double Aspect => (1 - Math.Cos(double.DegreesToRadians(Sweep / 2.0))) / 2;

    public static GaugeItem Read(Fields fields, ItemContext context)
    {
        var meter = Meter.Read(fields);
        Font[] fonts = fields.Fonts(context)
            ?? context.InheritedFonts
            ?? Array.ConvertAll(LabelFonts, context.FontLibrary.BuiltIn);
        int sweep = fields.Whole("sweep", 180, 360) ?? 270;
        bool isLabelled = (fields.Raw("text") ?? fields.Raw("template")) is not null;
        TextItem? label = !isLabelled ? null : new TextItem(fields.TextOrTemplate(context.Budget, fonts.Length), fonts)
        {
            Overflow = Overflow.Clip,
            Place = new Placement { Align = Align.Center, Valign = Valign.Middle },
        };

        // Side by side they share the row, or the first would leave the others too little.
        Placement place = context.Place;
        if (context.Parent == Container.Row && place is { Width: null, Height: null })
        {
            place = place with { Grow = place.Grow ?? 1 };
        }

        return new GaugeItem(meter)
        {
            Sweep = sweep,
            Thickness = fields.Whole("thickness", 2, 64),
            Label = label,
            Place = fields.Raw("align") is null ? place with { Align = Align.Center } : place,
        };
    }

    public override Extent Measure(int width, int height, DrawContext context)
    {
        int diameter = DiameterIn(width, height);
        return new Extent(diameter, HeightOf(diameter));
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        int diameter = DiameterIn(box.Width, box.Height);
        Rect area = Place.Aligned(box, diameter, HeightOf(diameter));
        int thickness = Thickness ?? Math.Max(3, (diameter + 4) / 9);
        int reach = Meter.Reach(Meter.ValueIn(context), Sweep);
        Rect seen = area.Intersect(canvas.Clip);
        double radius = diameter / 2.0;
        for (int y = seen.Y; y < seen.Bottom; y++)
        {
            for (int x = seen.X; x < seen.Right; x++)
            {
                if (IsLit(x - area.X + 0.5 - radius, y - area.Y + 0.5 - radius, radius, thickness, reach))
                {
                    canvas.Fill(new Rect(x, y, 1, 1));
                }
            }
        }

        Label?.Draw(canvas, LabelBox(area, thickness), context);
    }

    /// <summary>Whether the pixel that far right of and below the centre is part of the arc.</summary>
    private bool IsLit(double x, double y, double radius, int thickness, int reach)
    {
        // A little less gives flat sides, where the full radius would leave a bump on each.
        double outer = radius - 0.25;
        if (!IsWithin(x, y, outer) || IsWithin(x, y, Math.Max(0, outer - thickness)))
        {
            return false;
        }

        double angle = double.RadiansToDegrees(Math.Atan2(x, -y)) + Sweep / 2.0;
        bool isRim = !IsWithin(Math.Abs(x) + 1, y, outer) || !IsWithin(x, Math.Abs(y) + 1, outer);
        return angle >= 0 && angle <= Sweep && (isRim || (reach > 0 && angle <= reach));
    }

    private static bool IsWithin(double x, double y, double radius) => x * x + y * y <= radius * radius;

    /// <summary>Around the centre, or above it where the arc ends too soon for that.</summary>
    private static Rect LabelBox(Rect area, int thickness)
    {
        int hollow = area.Width - 2 * thickness;
        int height = Math.Max(6, Math.Min(hollow * 3 / 5, (area.Height - thickness) * 3 / 4));
        int top = Math.Min((area.Width - height + 1) / 2, area.Height - height);
        int margin = thickness + hollow / 12;
        return new Rect(area.X + margin, area.Y + top, Math.Max(0, area.Width - 2 * margin), height);
    }

    private int DiameterIn(int width, int height) => Math.Min(width, (int)(height / Aspect + 1e-9));

    private int HeightOf(int diameter) => (int)Math.Ceiling(diameter * Aspect - 1e-9);
}
