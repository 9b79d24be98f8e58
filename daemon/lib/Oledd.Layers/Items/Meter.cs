using System.Text.Json;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>What a bar, a gauge or an icon measures: a live value or else a fixed number, within a range.</summary>
internal sealed record Meter(ValueName? Source, double Number, double Min = 0, double Max = 100)
{
    public IEnumerable<ValueName> ValueNames => Source is { } name ? [name] : [];

    /// <summary>The fields "value", "min" and "max".</summary>
    public static Meter Read(Fields fields)
    {
        (double? min, double? max) = fields.Range(0, 100);
        (ValueName? source, double number) = fields.Raw("value") switch
        {
            null => throw fields.Missing("value"),
            { ValueKind: JsonValueKind.String } => (fields.LiveValue("value"), 0.0),
            { ValueKind: JsonValueKind.Number } => (null, fields.Number("value") ?? 0),
            _ => throw fields.Mistyped("value", "a number or the name of a live value"),
        };
        return new Meter(source, number, min!.Value, max!.Value);
    }

    public Value ValueIn(DrawContext context) => Source is { } name ? context.Read(name) : new Value(Number: Number);

    /// <summary>How far a value reaches, from 0 to <paramref name="steps"/>. One with no number is at 0.</summary>
    public int Reach(Value value, int steps) => value.Number is { } number ? Item.Position(number, Min, Max, steps) : 0;
}
