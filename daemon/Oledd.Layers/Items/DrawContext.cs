using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Templates;
using Oledd.Layers.Values;

namespace Oledd.Layers.Items;

/// <summary>
/// Gives items, which are immutable, everything that changes: values, histories and the time. It records what they
/// read, to know when they must be drawn again. Only one thread at a time draws with it.
/// </summary>
internal sealed class DrawContext(LiveValues values, Histories histories)
{
    private readonly float[] _samples = new float[History.Capacity];
    private readonly List<int> _codePoints = [];
    private char[] _scratch = [];
    private Stopwatches _stopwatches = new();
    private TimeSpan _now;
    private long _deadline = Moment.Never.Ticks;
    private bool _isOutOfTime;
    private Task? _awaitedFonts;

    /// <summary>The moment when the last drawing may change by itself.</summary>
    public TimeSpan Due { get; private set; }

    /// <summary>Whether the last drawing depends on live values.</summary>
    public bool UsedValues { get; private set; }

    /// <summary>Whether the last drawing lacks a reading or a font that is on its way.</summary>
    public bool IsPending { get; private set; }

    /// <summary>Whether outdated values are to be read again.</summary>
    internal bool MaySample { get; set; } = true;

    /// <summary>When drawing gives up. Another thread may bring it forward.</summary>
    internal TimeSpan Deadline
    {
        get => new(Interlocked.Read(ref _deadline));
        set => Interlocked.Exchange(ref _deadline, value.Ticks);
    }

    internal Rect Layer { get; private set; }

    /// <summary>Draws a layer's items, the later over the earlier. Returns false if time ran out.</summary>
    internal bool Draw(ReadOnlySpan<Item> items, Bitmap target, Rect layer, Stopwatches stopwatches, TimeSpan now)
    {
        (Layer, _stopwatches, _now) = (layer, stopwatches, now);
        (Due, UsedValues, IsPending, _isOutOfTime) = (Moment.Never, false, false, false);
        stopwatches.BeginDrawing();
        var canvas = new Canvas(target, layer.Intersect(target.Bounds));
        foreach (Item item in items)
        {
            if (item.IsShown(this))
            {
                item.Draw(canvas, item.Place.In(layer), this);
            }
        }

        if (!_isOutOfTime)
        {
            stopwatches.EndDrawing();
        }

        return !_isOutOfTime;
    }

    /// <summary>Once this is true, the drawing is discarded, and items must do as little as they can.</summary>
    internal bool IsOutOfTime() => _isOutOfTime = _isOutOfTime || values.Clock.Time.Now() > Deadline;

    internal Value Read(ValueName name)
    {
        Value value = Peek(name);
        DependOn(value.Until);
        return value;
    }

    /// <summary>Reads a value without asking to be drawn again when it changes.</summary>
    internal Value Peek(ValueName name)
    {
        Value value = values.Read(name, _now, MaySample);
        IsPending |= value.IsPending;
        return value;
    }

    internal DateTime ReadClock(TimeSpan step)
    {
        DependOn(values.Clock.NextTick(step, _now));
        return values.Clock.LocalAt(_now);
    }

    /// <summary>A value's history, with a new sample if one is due. It is valid until the next call.</summary>
    internal ReadOnlySpan<float> ReadHistory(ValueName name, TimeSpan interval)
    {
        (int count, TimeSpan due) = histories.Read(name, interval, _samples, this, values.Clock, _now);
        DependOn(due);
        return _samples.AsSpan(0, count);
    }

    internal TimeSpan AgeOf(int content) => _stopwatches.AgeOf(content, _now);

    internal void RedrawIn(TimeSpan delay) => Due = Moment.Earliest(Due, _now.Plus(delay));

    /// <summary>
    /// The characters to draw for a template, which are valid until the next call. There are none while the fallback
    /// fonts that they need are being loaded.
    /// </summary>
    internal ReadOnlySpan<int> TextOf(Template template, Font[] fonts)
    {
        if (IsOutOfTime())
        {
            return [];
        }

        ReadOnlySpan<int> text = Printable.From(template.Expand(this), _codePoints);
        foreach (Font font in fonts)
        {
            if (font.PrepareFor(text) is { } loading)
            {
                WaitFor(loading);
                return [];
            }
        }

        return text;
    }

    internal Span<char> Scratch(int length) => _scratch.Length >= length ? _scratch : _scratch = new char[length];

    private void WaitFor(Task fonts)
    {
        (UsedValues, IsPending) = (true, true);
        if (fonts != _awaitedFonts)
        {
            _awaitedFonts = fonts;
            fonts.ConfigureAwait(false).GetAwaiter().OnCompleted(values.Invalidate);
        }
    }

    private void DependOn(TimeSpan until) => (Due, UsedValues) = (Moment.Earliest(Due, until), true);
}

/// <summary>
/// When each of a layer's animations started. They are identified by a hash of their content, so that they keep
/// running when a client sends them again.
/// </summary>
internal sealed class Stopwatches
{
    private Dictionary<int, TimeSpan> _current = [];
    private Dictionary<int, TimeSpan> _previous = [];

    internal void BeginDrawing() => _current.Clear();

    /// <summary>Forgets whatever this drawing did not ask about.</summary>
    internal void EndDrawing() => (_current, _previous) = (_previous, _current);

    internal TimeSpan AgeOf(int content, TimeSpan now)
    {
        TimeSpan start = _previous.TryGetValue(content, out TimeSpan earlier) ? Moment.Earliest(earlier, now) : now;
        _current[content] = start;
        return now - start;
    }
}
