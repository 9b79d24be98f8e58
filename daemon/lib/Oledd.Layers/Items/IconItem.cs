using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Values;

namespace Oledd.Layers.Items;

/// <summary>One of the built-in <see cref="Icons"/>. Some fill up with a number.</summary>
internal sealed record IconItem(Bitmap Picture, int Scale = 1) : Item
{
    private Meter? Level { get; init; }

    public override IEnumerable<ValueName> ValueNames => Level?.Source is { } name ? [name] : [];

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
            Level = ReadMeter(fields, name),
            Place = context.Place,
        };
    }

    public override Extent Measure(int width, int height, DrawContext context) => new(Size, Size);

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Rect area = Place.Aligned(box, Size, Size);
        if (Level is not { } meter)
        {
            Icons.Draw(canvas, Picture, area.X, area.Y, Scale);
            return;
        }

        Value value = meter.Source is { } name ? context.Read(name) : new Value(Number: meter.Number);
        if (value.Number is { } number)
        {
            int level = Position(number, meter.Min, meter.Max, meter.Pictures.Count - 1);
            Icons.Draw(canvas, meter.Pictures[level], area.X, area.Y, Scale);
        }
        else if (!value.IsPending)
        {
            // An empty battery would be a lie, so a missing value is a dash, as in a text.
            canvas.Fill(area.Inset(2 * Scale, Icons.Size / 2 * Scale));
        }
    }

    private static Meter? ReadMeter(Fields fields, string name)
    {
        (double? min, double? max) = fields.Range(0, 100);
        if (fields.Raw("value") is null)
        {
            return null;
        }

        (ValueName? source, double number) = fields.NumberOrLiveValue("value");
        if (Icons.LevelsOf(name) is [_, ..] levels)
        {
            return new Meter(levels, source, number, min!.Value, max!.Value);
        }

        string able = Names.List([.. Icons.Names.Where(icon => Icons.LevelsOf(icon).Count > 0)]);
        throw fields.Conflict("value", $"goes only with the icons {able}", fields.PathTo("name"));
    }

    private sealed record Meter(
        IReadOnlyList<Bitmap> Pictures, ValueName? Source, double Number, double Min, double Max);
}
