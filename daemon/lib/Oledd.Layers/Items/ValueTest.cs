using System.Globalization;
using System.Text.Json;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>Tests one live value. It remembers that it held, so that a reading at its threshold can't flap.</summary>
internal sealed class ValueTest(ValueName name)
{
    public static readonly Quota Conditions = new("conditions", LayerLimits.Conditions, BytesEach: 1024);

    // For each entry of a repeat: when the reading that last passed went out of date. Guarded by itself.
    private Dictionary<string, TimeSpan> _passedUntil = [];

    public ValueName Name => name;

    /// <summary>Whether its result depends on earlier readings, so that it must see them all.</summary>
    public bool Remembers => Hysteresis != 0 || Linger != TimeSpan.Zero;

    /// <summary>What two tests have in common if they are the same.</summary>
    public object Terms => (name, Above, Below, Number, Text, Hysteresis, Linger);

    private double? Above { get; init; }

    private double? Below { get; init; }

    private double? Number { get; init; }

    private string? Text { get; init; }

    private double Hysteresis { get; init; }

    private TimeSpan Linger { get; init; }

    public static ValueTest? Read(Fields fields, ItemBudget budget, TimeSpan usualLinger)
    {
        ValueName? name = fields.LiveValue("value");
        (double? above, double? below) = (fields.Number("above"), fields.Number("below"));
        (double? number, string? text) = fields.Raw("equals") switch
        {
            null => (null, null),
            { ValueKind: JsonValueKind.Number } => (fields.Number("equals"), default(string)),
            { ValueKind: JsonValueKind.String } => (null, fields.Text("equals", Value.LongestText)),
            _ => throw fields.Mistyped("equals", "a string or a number (1 for yes, 0 for no)"),
        };
        double? hysteresis = fields.Number("hysteresis");
        bool isInstant = fields.Raw("linger") is { ValueKind: JsonValueKind.Number } && fields.Number("linger") == 0;
        TimeSpan? linger = isInstant ? TimeSpan.Zero : fields.Duration("linger");
        bool hasThreshold = above is not null || below is not null;
        if (name is not { } known)
        {
            bool compares = hasThreshold || (number ?? hysteresis) is not null || text is not null || linger.HasValue;
            return compares && fields.Raw("value") is null ? throw fields.Missing("value") : null;
        }

        budget.Spend(Conditions, 1, fields, "value");
        if (known.Name is "time" or "date")
        {
            throw fields.Error("value", $"'{known.Name}' can be shown, but not tested");
        }

        if (above >= below)
        {
            throw fields.Error("below", "must be more than above; to hold on either side, list both under any");
        }

        if (hysteresis < 0 || (hysteresis is not null && !hasThreshold))
        {
            const string cause = "must not be negative, and goes only with above or below";
            throw fields.Conflict("hysteresis", cause, fields.PathTo("above"), fields.PathTo("below"));
        }

        return new ValueTest(known)
        {
            Above = above,
            Below = below,
            Number = number,
            Text = text,
            Hysteresis = hysteresis ?? 0,
            Linger = linger ?? (hasThreshold ? usualLinger : TimeSpan.Zero),
        };
    }

    public void ShareMemoryOf(ValueTest earlier) => _passedUntil = earlier._passedUntil;

    /// <summary>Null until the value has been read.</summary>
    public bool? Holds(DrawContext context)
    {
        Value value = context.Read(name);
        if (value is { IsPending: true, HasReading: false })
        {
            return null;
        }

        if (!Remembers)
        {
            return Passes(value, margin: 0);
        }

        lock (_passedUntil)
        {
            return HoldsWithMemory(value, context.Entry ?? "", context);
        }
    }

    private bool HoldsWithMemory(Value value, string entry, DrawContext context)
    {
        bool held = _passedUntil.TryGetValue(entry, out TimeSpan until);
        if (Passes(value, held ? Hysteresis : 0))
        {
            // Entries that have left their list would pile up otherwise.
            if (!held && _passedUntil.Count == 2 * LayerLimits.Entries)
            {
                _passedUntil.Clear();
            }

            // An outdated reading is no reason to remember anything.
            if (!value.IsPending)
            {
                _passedUntil[entry] = value.Until;
            }

            return true;
        }

        until = Moment.Earliest(until, context.Now);
        if (!held || context.Now >= until.Plus(Linger))
        {
            _passedUntil.Remove(entry);
            return false;
        }

        _passedUntil[entry] = until;
        context.DependOn(until.Plus(Linger));
        return true;
    }

    private bool Passes(Value value, double margin)
    {
        double? number = value.Number ?? value.Entries?.Count;
        return value.HasReading
            && (Above is null || number > Above - margin)
            && (Below is null || number < Below + margin)
            && (Number is null || number == Number)
            && (Text is null || Text == value.Text || IsTheNumber(Text, number));
    }

    private static bool IsTheNumber(string text, double? number) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double meant) && meant == number;
}
