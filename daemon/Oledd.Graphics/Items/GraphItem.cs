using Oledd.Graphics.Templates;

namespace Oledd.Graphics.Items;

/// <summary>The history of a live value or, without one, fixed samples. The newest is on the right.</summary>
public sealed record GraphItem(ValueName? Source, float[] Samples) : Item
{
    public static readonly TimeSpan DefaultInterval = TimeSpan.FromSeconds(2);

    public TimeSpan Interval { get; init; } = DefaultInterval;

    /// <summary>The number at the bottom edge; null follows the samples on show.</summary>
    public double? Min { get; init; }

    /// <summary>The number at the top edge; null follows the samples on show.</summary>
    public double? Max { get; init; }

    /// <summary>Columns for each sample.</summary>
    public int Step { get; init; } = 1;

    public bool Filled { get; init; }

    private protected override void Paint(Canvas canvas, Rect box, DrawContext context)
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
            int y = box.Bottom - 1 - Scales.Position(samples[index], min, max, box.Height - 1);
            canvas.Fill(new Rect(x, y, Step, Filled ? box.Bottom - y : 1));
            if (!Filled && previous is { } from)
            {
                canvas.Fill(new Rect(x, Math.Min(from, y) + 1, 1, Math.Abs(from - y) - 1));
            }

            previous = y;
        }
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
