using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A "when" or "unless". It holds if all of its parts do.</summary>
internal sealed record Condition(int? MinWidth, int? MaxWidth, int? MinHeight, int? MaxHeight)
{
    private const int MostInList = 16;

    private ValueTest? Test { get; init; }

    private Condition[] All { get; init; } = [];

    private Condition[] Any { get; init; } = [];

    public IEnumerable<ValueTest> Tests =>
        All.Concat(Any).SelectMany(part => part.Tests).Concat(Test is null ? [] : [Test]);

    public IEnumerable<ValueName> ValueNames => Tests.Select(test => test.Name);

    /// <summary>Whether any of its tests has hysteresis or lingers.</summary>
    public bool Remembers { get; private init; }

    /// <param name="usualLinger">How long a threshold stays crossed, unless the condition says otherwise.</param>
    public static Condition? Read(Fields owner, string name, ItemBudget budget, TimeSpan usualLinger = default) =>
        owner.Raw(name) is null ? null : Read(owner.Nested(name), budget, usualLinger, depth: 0);

    /// <summary>Whether "when" holds and "unless" does not. A value that is not read yet satisfies neither.</summary>
    public static bool Allow(Condition? when, Condition? unless, DrawContext context) =>
        (when is null || when.Holds(context) == true) && (unless is null || unless.Holds(context) == false);

    /// <summary>Shows a condition the present readings, if it remembers them.</summary>
    public static void Follow(Condition? condition, DrawContext context)
    {
        if (condition is { Remembers: true })
        {
            _ = condition.Holds(context);
        }
    }

    private static Condition Read(Fields fields, ItemBudget budget, TimeSpan usualLinger, int depth)
    {
        var condition = new Condition(
            fields.Size("min-width"), fields.Size("max-width"), fields.Size("min-height"), fields.Size("max-height"))
        {
            Test = ValueTest.Read(fields, budget, usualLinger),
            All = ReadList("all"),
            Any = ReadList("any"),
        };
        fields.RejectUnknown();
        return condition with { Remembers = condition.Tests.Any(test => test.Remembers) };

        Condition[] ReadList(string name)
        {
            switch (fields.Objects(name, MostInList))
            {
                case null:
                    return [];
                case []:
                    throw fields.Conflict(name, "must have at least one condition", fields.PathTo($"{name}[0]"));
                case not null when depth == LayerLimits.Nesting:
                    throw fields.OverLimit(name, $"goes over the limit on nesting, {LayerLimits.Nesting} lists");
                case { } parts:
                    budget.Spend(ValueTest.Conditions, parts.Count(part => !part.Has("value")), fields, name);
                    return [.. parts.Select(part => Read(part, budget, usualLinger, depth + 1))];
            }
        }
    }

    /// <summary>Null while that depends on a value that is not read yet.</summary>
    private bool? Holds(DrawContext context)
    {
        (int width, int height) = (context.Layer.Width, context.Layer.Height);
        if (width < MinWidth || width > MaxWidth || height < MinHeight || height > MaxHeight)
        {
            return false;
        }

        // No part is skipped, so that each one's hysteresis sees every reading.
        bool? all = Test is null ? true : Test.Holds(context);
        foreach (Condition part in All)
        {
            all &= part.Holds(context);
        }

        bool? any = Any.Length == 0;
        foreach (Condition part in Any)
        {
            any |= part.Holds(context);
        }

        return all & any;
    }
}
