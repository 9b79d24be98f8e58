using System.Globalization;
using System.Text.Json;
using Oledd.Graphics.Items;
using Oledd.Graphics.Templates;
using Oledd.Layers.Values;

namespace Oledd.Layers.Reading;

/// <summary>Reads bars and graphs.</summary>
internal static class ChartReader
{
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestInterval = TimeSpan.FromDays(1);

    public static BarItem ReadBar(Fields fields, Placement place, ItemType? parent)
    {
        (double min, double max) = (fields.Number("min") ?? 0, fields.Number("max") ?? 100);
        CheckRange(fields, min, max);
        BarItem bar = fields.Raw("value") switch
        {
            null => throw fields.Missing("value"),
            { ValueKind: JsonValueKind.String } => new BarItem(ReadSource(fields), 0, min, max),
            { ValueKind: JsonValueKind.Number } => new BarItem(null, fields.Number("value") ?? 0, min, max),
            _ => throw fields.Mistyped("value", "a number or the name of a live value"),
        };
        bool staysSlim = parent == ItemType.Row || (parent == ItemType.Column && place.Grow is null);
        return bar with
        {
            Outlined = fields.Flag("outline") ?? true,
            Place = staysSlim ? place with { Height = place.Height ?? BarItem.DefaultHeight } : place,
        };
    }

    public static GraphItem ReadGraph(Fields fields, ItemBudget budget)
    {
        budget.AddGraph(fields);
        GraphItem graph = fields.Raw("value") switch
        {
            null => throw fields.Missing("value"),
            { ValueKind: JsonValueKind.String } => new GraphItem(ReadSource(fields), []),
            { ValueKind: JsonValueKind.Array } samples => new GraphItem(null, ReadSamples(fields, samples)),
            _ => throw fields.Mistyped("value", "a list of numbers or the name of a live value"),
        };
        graph = graph with
        {
            Min = fields.Number("min"),
            Max = fields.Number("max"),
            Interval = fields.Duration("interval") ?? GraphItem.DefaultInterval,
            Step = fields.Whole("step", 1, 64) ?? 1,
            Filled = fields.Flag("fill") ?? false,
        };
        CheckRange(fields, graph.Min, graph.Max);
        return graph.Interval >= ShortestInterval && graph.Interval <= LongestInterval
            ? graph
            : throw fields.Mistyped("interval", "a duration from 50ms to 24h");
    }

    private static void CheckRange(Fields fields, double? min, double? max)
    {
        if (min >= max)
        {
            (string name, string other) = fields.Raw("max") is null ? ("min", "max") : ("max", "min");
            fields.Report(fields.Conflict(name, "min must be less than max", fields.PathTo(other)));
        }
    }

    private static ValueName ReadSource(Fields fields)
    {
        string text = fields.Text("value", Template.LongestValue) ?? throw fields.Missing("value");
        if (double.TryParse(text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
        {
            throw fields.Error("value", "is a number in quotes, which would be taken for the name of a live value");
        }

        try
        {
            // Whoever has just written a template will write braces here too.
            var name = ValueName.Parse(text is ['{', .. string inner, '}'] ? inner : text);
            SystemValues.CheckArgument(name);
            return name;
        }
        catch (FormatException failure)
        {
            throw fields.Error("value", failure.Message);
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
}
