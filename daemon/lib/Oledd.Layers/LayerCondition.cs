using Oledd.Layers.Items;
using Oledd.Layers.Reading;

namespace Oledd.Layers;

/// <summary>A layer's "when", "unless" or "stay-when", with the JSON that it was read from.</summary>
internal sealed record LayerCondition(Condition Condition, byte[] Json, long Bytes)
{
    /// <summary>Pages come and go with these conditions, so a reading at a threshold must not make them flap.</summary>
    private static readonly TimeSpan UsualLinger = TimeSpan.FromSeconds(30);

    /// <param name="current">Stays if the field is left out or says the same, because it knows what held.</param>
    public static LayerCondition? Read(Fields layer, string name, LayerCondition? current)
    {
        if (!layer.Has(name))
        {
            return current;
        }

        var budget = new ItemBudget();
        if (layer.Try(() => Condition.Read(layer, name, budget, UsualLinger)) is not { } condition)
        {
            return null;
        }

        byte[] json = layer.JsonOf(name);
        return json.AsSpan().SequenceEqual(current?.Json)
            ? current
            : new LayerCondition(condition, json, budget.Bytes + json.Length);
    }
}
