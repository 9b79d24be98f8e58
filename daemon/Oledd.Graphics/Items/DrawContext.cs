using Oledd.Graphics.Templates;
using Oledd.Graphics.Text;

namespace Oledd.Graphics.Items;

/// <summary>
/// Items are immutable; all that changes reaches them through this, and it notes how long their picture holds.
/// One serves all layers of a panel, on one thread.
/// </summary>
public sealed class DrawContext(IValues values)
{
    /// <summary>The histories that are kept. The one that was used longest ago makes way.</summary>
    public const int MostHistories = 256;

    private readonly Dictionary<(ValueName, TimeSpan), History> _histories = [];
    private readonly List<int> _codePoints = [];
    private char[] _scratch = [];
    private Stopwatches _stopwatches = new();
    private TimeSpan _now;
    private long _historyUses;

    /// <summary>The moment when the last drawing may change by itself.</summary>
    public TimeSpan Due { get; private set; }

    /// <summary>Whether the last drawing depends on live values.</summary>
    public bool UsedValues { get; private set; }

    internal Rect Layer { get; private set; }

    /// <summary>Draws a layer's items, the later over the earlier.</summary>
    public void Draw(ReadOnlySpan<Item> items, Bitmap target, Rect layer, Stopwatches stopwatches, TimeSpan now)
    {
        (Layer, _stopwatches, _now) = (layer, stopwatches, now);
        (Due, UsedValues) = (Moment.Never, false);
        stopwatches.BeginDrawing();
        var canvas = new Canvas(target, layer.Intersect(target.Bounds));
        foreach (Item item in items)
        {
            if (item.Place.IsShownIn(layer))
            {
                item.Draw(canvas, item.Place.In(layer), this);
            }
        }
    }

    internal Value Read(ValueName name)
    {
        Value value = values.Read(name, _now);
        DependOn(value.Until);
        return value;
    }

    internal DateTime ReadClock(TimeSpan step)
    {
        (DateTime local, TimeSpan until) = values.ReadClock(step, _now);
        DependOn(until);
        return local;
    }

    /// <summary>A value's history, with a new sample if one is due.</summary>
    internal ReadOnlySpan<float> ReadHistory(ValueName name, TimeSpan interval)
    {
        if (!_histories.TryGetValue((name, interval), out History? history))
        {
            if (_histories.Count == MostHistories)
            {
                _histories.Remove(_histories.MinBy(entry => entry.Value.LastUse).Key);
            }

            _histories[(name, interval)] = history = new History();
        }

        history.LastUse = ++_historyUses;
        if (_now >= history.Due)
        {
            // Sampling on the clock's beat shares its wake-ups with every other value.
            history.Add(values.Read(name, _now).Number, values.ReadClock(interval, _now).Until);
        }

        DependOn(history.Due);
        return history.Samples;
    }

    internal TimeSpan AgeOf(int content) => _stopwatches.AgeOf(content, _now);

    internal void RedrawIn(TimeSpan delay) => Due = Moment.Earliest(Due, _now.Plus(delay));

    /// <summary>The characters to draw for a template. They are good until the next call.</summary>
    internal ReadOnlySpan<int> TextOf(Template template) => Printable.From(template.Expand(this), _codePoints);

    internal Span<char> Scratch(int length) => _scratch.Length >= length ? _scratch : _scratch = new char[length];

    private void DependOn(TimeSpan until) => (Due, UsedValues) = (Moment.Earliest(Due, until), true);
}
