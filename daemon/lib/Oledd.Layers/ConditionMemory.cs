using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>
/// Keeps hysteresis and lingering true to a value's whole course, also while nothing draws the layer and when the layer
/// is set again.
/// </summary>
public static class ConditionMemory
{
    /// <summary>Lets a layer's tests go on from where the same tests were in the layer that it replaces.</summary>
    public static void Inherit(Layer layer, Layer earlier)
    {
        if (!layer.Remembers || (layer.Items, layer.When, layer.Unless, layer.StayWhen)
            == (earlier.Items, earlier.When, earlier.Unless, earlier.StayWhen))
        {
            return;
        }

        ILookup<object, ValueTest> known = TestsOf(earlier).ToLookup(test => test.Terms);
        foreach (IGrouping<object, ValueTest> alike in TestsOf(layer).GroupBy(test => test.Terms))
        {
            // Equal tests are paired in order, since one of them may be for another size of panel and never run.
            foreach ((ValueTest test, ValueTest same) in alike.Zip(known[alike.Key]))
            {
                test.ShareMemoryOf(same);
            }
        }
    }

    /// <summary>Shows the readings to every test that remembers, whatever the conditions around it say.</summary>
    internal static void Follow(Layer layer, DrawContext context)
    {
        Condition.Follow(layer.StayWhen?.Condition, context);
        foreach (string? entry in context.EntriesOf(layer.Repeat))
        {
            context.Entry = entry;
            Condition.Follow(layer.When?.Condition, context);
            Condition.Follow(layer.Unless?.Condition, context);
            Follow(layer.Items.Remembers ? layer.Items.Outermost : [], context);
        }

        context.Entry = null;
    }

    private static void Follow(ReadOnlySpan<Item> items, DrawContext context)
    {
        string? outer = context.Entry;
        foreach (Item item in items)
        {
            foreach (string? entry in context.EntriesOf(item.Place.Repeat))
            {
                context.Entry = entry;
                Condition.Follow(item.Place.When, context);
                Condition.Follow(item.Place.Unless, context);
                Follow(item is StackItem stack ? stack.Items : [], context);
            }

            context.Entry = outer;
        }
    }

    private static IEnumerable<ValueTest> TestsOf(Layer layer)
    {
        Condition?[] own = [layer.When?.Condition, layer.Unless?.Condition, layer.StayWhen?.Condition];
        return layer.Items.Conditions.Concat(own.OfType<Condition>()).SelectMany(condition => condition.Tests);
    }
}
