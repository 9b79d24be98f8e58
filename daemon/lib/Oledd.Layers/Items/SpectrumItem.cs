using System.Text.Json;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>An upright bar for each number of a live or fixed list.</summary>
internal sealed record SpectrumItem(ValueName? Source, double[] Numbers, double Min, double Max) : Item
{
    private const int MostNumbers = 256;

    /// <summary>Two lit rows and a dark one.</summary>
    private const int Segment = 3;

    private static readonly Quota FixedNumbers = new("numbers in spectra", 16 * MostNumbers, sizeof(double));

    public int Gap { get; init; }

    public bool Segmented { get; init; }

    public override IEnumerable<ValueName> ValueNames => Source is { } name ? [name] : [];

    public static SpectrumItem Read(Fields fields, ItemContext context)
    {
        (double? min, double? max) = fields.Range(0, 100);
        (ValueName? source, double[] numbers) = fields.ListOrLiveValue(ReadNumbers);
        context.Budget.Spend(FixedNumbers, numbers.Length, fields, "value");
        return new SpectrumItem(source, numbers, min!.Value, max!.Value)
        {
            Gap = fields.Whole("gap", 0, 16) ?? 1,
            Segmented = fields.Flag("segments") ?? false,

            // Equal bars seldom fill the box exactly.
            Place = fields.Raw("align") is null ? context.Place with { Align = Align.Center } : context.Place,
        };
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        IReadOnlyList<double> numbers = Source is { } name ? context.Read(name).Numbers ?? Numbers : Numbers;
        int bars = Math.Min(numbers.Count, (box.Width + Gap) / (1 + Gap));
        if (bars == 0)
        {
            return;
        }

        int pitch = (box.Width + Gap) / bars;
        int left = Place.Aligned(box, bars * pitch - Gap, box.Height).X;
        for (int bar = 0; bar < bars; bar++)
        {
            // Where there are more numbers than bars, a bar shows the greatest of its share.
            double peak = Min;
            for (int index = bar * numbers.Count / bars; index < (bar + 1) * numbers.Count / bars; index++)
            {
                peak = Math.Max(peak, numbers[index]);
            }

            PaintBar(canvas, box with { X = left + bar * pitch, Width = pitch - Gap }, peak);
        }
    }

    private static double[] ReadNumbers(Fields fields, JsonElement list)
    {
        if (list.GetArrayLength() > MostNumbers)
        {
            throw fields.OverLimit("value", $"has {list.GetArrayLength()} numbers; the limit is {MostNumbers}");
        }

        return [.. list.EnumerateArray().Select(entry => entry.ValueKind switch
        {
            JsonValueKind.Number when entry.TryGetDouble(out double number) && double.IsFinite(number) => number,
            _ => throw fields.Error("value", "must hold only numbers"),
        })];
    }

    /// <summary>The bottom row is always lit, so that silence shows as a dashed line.</summary>
    private void PaintBar(Canvas canvas, Rect bar, double number)
    {
        int segments = Segmented ? Position(number, Min, Max, (bar.Height + 1) / Segment) : 0;
        for (int segment = 0; segment < segments; segment++)
        {
            canvas.Fill(bar with { Y = bar.Bottom + 1 - (segment + 1) * Segment, Height = Segment - 1 });
        }

        if (segments == 0)
        {
            int height = Segmented ? 1 : 1 + Position(number, Min, Max, bar.Height - 1);
            canvas.Fill(bar with { Y = bar.Bottom - height, Height = height });
        }
    }
}
