using System.Text.Json;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>The history of a live value or, without one, fixed samples. The newest is on the right.</summary>
internal sealed record GraphItem(ValueName? Source, float[] Samples) : Item
{
    private static readonly Quota Graphs = new("graphs", Limit: 16, BytesEach: 1200);
    private static readonly TimeSpan DefaultInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestInterval = TimeSpan.FromDays(1);

    public TimeSpan Interval { get; init; }

    /// <summary>The number at the bottom edge; null follows the samples on show.</summary>
    public double? Min { get; init; }

    /// <summary>The number at the top edge; null follows the samples on show.</summary>
    public double? Max { get; init; }

    /// <summary>Columns for each sample.</summary>
    public int Step { get; init; }

    public bool Filled { get; init; }

    public override IEnumerable<ValueName> ValueNames => Source is { } name ? [name] : [];

    public static GraphItem Read(Fields fields, ItemContext context)
    {
        context.Budget.Spend(Graphs, 1, fields, "type");
        (ValueName? source, float[] samples) = fields.ListOrLiveValue(ReadSamples);
        (double? min, double? max) = fields.Range();
        TimeSpan interval = fields.Duration("interval") ?? DefaultInterval;
        if (interval < ShortestInterval || interval > LongestInterval)
        {
            fields.Report(fields.Mistyped("interval", "a duration from 50ms to 24h"));
        }

        return new GraphItem(source, samples)
        {
            Min = min,
            Max = max,
            Interval = interval,
            Step = fields.Whole("step", 1, 64) ?? 1,
            Filled = fields.Flag("fill") ?? false,
            Place = context.Place,
        };
    }

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        ReadOnlySpan<float> samples = Source is { } name ? context.ReadHistory(name, Interval) : Samples;
        samples = samples[Math.Max(0, samples.Length - (box.Width + Step - 1) / Step)..];
        (double min, double max) = RangeOf(samples);
        int? previous = null;
        for (int index = 0; index < samples.Length; index++)
        {
            if (!float.IsFinite(samples[index]))
            {
                previous = null;
                continue;
            }

            int x = box.Right - (samples.Length - index) * Step;
            int y = box.Bottom - 1 - Position(samples[index], min, max, box.Height - 1);
            canvas.Fill(new Rect(x, y, Step, Filled ? box.Bottom - y : 1));
            if (!Filled && previous is { } from)
            {
                canvas.Fill(new Rect(x, Math.Min(from, y) + 1, 1, Math.Abs(from - y) - 1));
            }

            previous = y;
        }
    }

    private static float[] ReadSamples(Fields fields, JsonElement samples)
    {
        if (samples.GetArrayLength() > History.Capacity)
        {
            throw fields.OverLimit("value", $"has {samples.GetArrayLength()} samples; the limit is {History.Capacity}");
        }

        return [.. samples.EnumerateArray().Select(sample => sample.ValueKind switch
        {
            JsonValueKind.Null => float.NaN,
            JsonValueKind.Number when sample.TryGetSingle(out float number) && float.IsFinite(number) => number,
            _ => throw fields.Error("value", "must hold only numbers, and null for a gap"),
        })];
    }

    private (double Min, double Max) RangeOf(ReadOnlySpan<float> samples)
    {
        (double lowest, double highest) = (double.MaxValue, double.MinValue);
        foreach (float sample in samples)
        {
            if (float.IsFinite(sample))
            {
                (lowest, highest) = (Math.Min(lowest, sample), Math.Max(highest, sample));
            }
        }

        return (Min ?? Math.Min(lowest, Max ?? lowest), Max ?? Math.Max(highest, Min ?? highest));
    }
}
