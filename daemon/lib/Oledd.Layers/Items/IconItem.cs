using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>One of the built-in <see cref="Icons"/>. Some fill up with a number.</summary>
internal sealed record IconItem(Bitmap Picture, int Scale = 1) : Item
{
    private Meter? Meter { get; init; }

    /// <summary>Its pictures from empty to full, if it can fill up.</summary>
    private IReadOnlyList<Bitmap> Levels { get; init; } = [];

    public override IEnumerable<ValueName> ValueNames => Meter?.ValueNames ?? [];

    private int Size => Icons.Size * Scale;

    public static IconItem Read(Fields fields, ItemContext context)
    {
        string name = fields.Name("name") ?? throw fields.Missing("name");
        Bitmap? picture = Icons.Find(name);
        if (picture is null)
        {
            string hint = Names.Hint(name, Icons.Names);
            fields.Report(fields.Error("name", $"there is no icon {SafeText.Quote(name)}; {hint}"));
        }

        return new IconItem(picture ?? new Bitmap(Icons.Size, Icons.Size), fields.Scale())
        {
            Meter = ReadMeter(fields, name),
            Levels = Icons.LevelsOf(name),
            Place = context.Place,
        };
    }

    public override Extent Measure(int width, int height, DrawContext context) => new(Size, Size);

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Rect area = Place.Aligned(box, Size, Size);
        if (Meter is null)
        {
            Icons.Draw(canvas, Picture, area.X, area.Y, Scale);
            return;
        }

        Value value = Meter.ValueIn(context);
        if (value.Number is not null)
        {
            Icons.Draw(canvas, Levels[Meter.Reach(value, Levels.Count - 1)], area.X, area.Y, Scale);
        }
        else if (!value.IsPending)
        {
            // An empty battery would be a lie, so a missing value is a dash, as in a text.
            canvas.Fill(area.Inset(2 * Scale, Icons.Size / 2 * Scale));
        }
    }

    private static Meter? ReadMeter(Fields fields, string name)
    {
        if (fields.Raw("value") is null)
        {
            // They have no effect without a value, but are no mistake.
            fields.Range(0, 100);
            return null;
        }

        var meter = Meter.Read(fields);
        if (Icons.LevelsOf(name).Count > 0)
        {
            return meter;
        }

        string able = Names.List([.. Icons.Names.Where(icon => Icons.LevelsOf(icon).Count > 0)]);
        throw fields.Conflict("value", $"goes only with the icons {able}", fields.PathTo("name"));
    }
}
