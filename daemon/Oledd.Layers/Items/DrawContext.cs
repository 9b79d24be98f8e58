using Oledd.Graphics;
using Oledd.Graphics.Text;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Items;

/// <summary>
/// Gives items, which are immutable, everything that changes: values, histories and the time. It records what they
/// read, to know when they must be drawn again. Each panel has one, which only its thread uses.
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
    internal void Draw(ReadOnlySpan<Item> items, Bitmap target, Rect layer, Stopwatches stopwatches, TimeSpan now)
    {
        (Layer, _stopwatches, _now) = (layer, stopwatches, now);
        (Due, UsedValues) = (Moment.Never, false);
        stopwatches.BeginDrawing();
        var canvas = new Canvas(target, layer.Intersect(target.Bounds));
        foreach (Item item in items)
        {
            if (item.IsShown(this))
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
            // Samples are taken at multiples of the interval, so that all values share the same wake-ups.
            history.Add(values.Read(name, _now).Number, values.ReadClock(interval, _now).Until);
        }

        DependOn(history.Due);
        return history.Samples;
    }

    internal TimeSpan AgeOf(int content) => _stopwatches.AgeOf(content, _now);

    internal void RedrawIn(TimeSpan delay) => Due = Moment.Earliest(Due, _now.Plus(delay));

    /// <summary>The characters to draw for a template. They are valid until the next call.</summary>
    internal ReadOnlySpan<int> TextOf(Template template) => Printable.From(template.Expand(this), _codePoints);

    internal Span<char> Scratch(int length) => _scratch.Length >= length ? _scratch : _scratch = new char[length];

    private void DependOn(TimeSpan until) => (Due, UsedValues) = (Moment.Earliest(Due, until), true);
}

/// <summary>The latest samples of a value, oldest first. NaN stands for a missing one.</summary>
internal sealed class History
{
    public const int Capacity = 256;

    private readonly float[] _samples = new float[Capacity];
    private int _count;

    public ReadOnlySpan<float> Samples => _samples.AsSpan(Capacity - _count);

    /// <summary>The moment when the next sample is to be taken.</summary>
    public TimeSpan Due { get; private set; } = TimeSpan.MinValue;

    /// <summary>Higher for a history that was drawn more recently.</summary>
    public long LastUse { get; set; }

    public void Add(double? sample, TimeSpan nextDue)
    {
        _samples.AsSpan(1).CopyTo(_samples);
        _samples[^1] = (float)(sample ?? double.NaN);
        _count = Math.Min(_count + 1, Capacity);
        Due = nextDue;
    }
}

/// <summary>
/// When each of a layer's animations started. They are identified by a hash of their content, so that they keep
/// running when a client sends them again.
/// </summary>
public sealed class Stopwatches
{
    private Dictionary<int, TimeSpan> _current = [];
    private Dictionary<int, TimeSpan> _previous = [];

    /// <summary>Forgets whatever the last drawing did not ask about.</summary>
    internal void BeginDrawing()
    {
        (_current, _previous) = (_previous, _current);
        _current.Clear();
    }

    internal TimeSpan AgeOf(int content, TimeSpan now)
    {
        TimeSpan start = _previous.TryGetValue(content, out TimeSpan earlier) ? Moment.Earliest(earlier, now) : now;
        _current[content] = start;
        return now - start;
    }
}
