using Oledd.Base;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Templates;
using Oledd.Values;
using Oledd.Values.Formats;

namespace Oledd.Layers.Items;

/// <summary>
/// Gives items, which are immutable, everything that changes: values, histories and the time. It records what they
/// read, to know when they must be drawn again. Only one thread at a time draws with it.
/// </summary>
internal sealed class DrawContext(LiveValues values, Histories histories)
{
    /// <summary>Inside a repeat this names the entry, as a value and as another value's argument.</summary>
    private const string Each = "each";

    private static readonly TimeSpan UsualSheetDwell = TimeSpan.FromSeconds(5);

    private readonly List<string?> _entries = [];
    private readonly float[] _samples = new float[History.Capacity];
    private readonly List<int> _codePoints = [];
    private char[] _scratch = [];
    private Stopwatches _stopwatches = new();
    private int _sheet;
    private TimeSpan _sheetDwell;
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

    internal DimGrounds DimGrounds { get; } = new();

    internal Rect Layer { get; private set; }

    internal TimeSpan Now { get; private set; }

    /// <summary>Inside a repeat, the entry that <c>each</c> stands for.</summary>
    internal string? Entry { get; set; }

    /// <summary>A hash of the layer's activity texts. A new one, such as a song's, restarts marquees.</summary>
    internal int? Subject { get; private set; }

    /// <summary>How many sheets the last drawing's repeats fill.</summary>
    internal int Sheets { get; private set; } = 1;

    /// <summary>If set, it collects the items that find no room.</summary>
    internal List<Item>? LeftOut { get; init; }

    /// <summary>If set, it collects the texts that are drawn.</summary>
    internal List<DrawnText>? Texts { get; init; }

    /// <summary>Forgets what was read so far.</summary>
    internal void Begin(Rect layer, TimeSpan now)
    {
        (Layer, Now, Entry, Sheets) = (layer, now, null, 1);
        (Due, UsedValues, IsPending, _isOutOfTime) = (Moment.Never, false, false, false);
    }

    /// <summary>Null if none of the layer's activity values has a reading.</summary>
    internal int? HashOfActivity(Layer layer, bool withNumbers)
    {
        int? hash = null;
        for (int index = 0; index < layer.Activity?.Count; index++)
        {
            Value value = Read(layer.Activity[index]);
            if (value.Number is null ? value.Text is not null : withNumbers)
            {
                hash = HashCode.Combine(hash, index, value.Text, value.Number);
            }
        }

        return hash;
    }

    /// <summary>Draws a layer's items, the later over the earlier. Returns false if time ran out.</summary>
    internal bool Draw(Layer layer, int sheet, Bitmap target, Stopwatches stopwatches, TimeSpan now)
    {
        Begin(layer.Area(target.Width, target.Height), now);
        (_stopwatches, _sheet) = (stopwatches, sheet);
        _sheetDwell = layer.Page is null ? layer.Dwell ?? UsualSheetDwell : Moment.Never;
        Subject = HashOfActivity(layer, withNumbers: false);
        stopwatches.BeginDrawing();
        DimGrounds.Clear();
        var canvas = new Canvas(target, Layer.Intersect(target.Bounds));
        foreach (Item item in layer.Repeat is null || PickEntry(layer) ? layer.Items.Outermost : [])
        {
            if (item.IsShown(this))
            {
                Rect box = item.Place.In(Layer);
                item.Draw(canvas, box, this);
                if (box.Intersect(Layer).IsEmpty)
                {
                    LeftOut?.Add(item);
                }
            }
        }

        if (!_isOutOfTime)
        {
            stopwatches.EndDrawing();
        }

        return !_isOutOfTime;
    }

    /// <summary>What a repeat runs over. Without a list, that is the present entry, once.</summary>
    internal Repetition EntriesOf(ValueName? list)
    {
        if (list is not { } name)
        {
            return new Repetition(null, Entry);
        }

        // A client may publish a count as "disks". That must not empty everybody's repeats.
        Value value = values.ReadBuiltIn(name, Now, MaySample);
        IsPending |= value.IsPending;
        DependOn(value.Until);
        return new Repetition(value.Entries ?? [], null);
    }

    /// <summary>Which of so many sheets to draw. A layer that has no page to turn them turns them itself.</summary>
    internal int PickSheet(int count)
    {
        Sheets = Math.Max(Sheets, count);
        if (count == 1 || _sheetDwell == Moment.Never)
        {
            return _sheet % count;
        }

        (long turns, long shownFor) = Math.DivRem(AgeOf(content: 0).Ticks, _sheetDwell.Ticks);
        RedrawIn(_sheetDwell - TimeSpan.FromTicks(shownFor));
        return (int)((_sheet + turns) % count);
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
        if (Entry is not null && name.Name == Each)
        {
            return new Value(Entry);
        }

        Value value = values.Read(Resolve(name), Now, MaySample);
        IsPending |= value.IsPending;
        return value;
    }

    internal Locale ReadLocale()
    {
        UsedValues = true;
        return values.Locale;
    }

    internal DateTime ReadClock(TimeSpan step)
    {
        DependOn(values.Clock.NextTick(step, Now));
        return values.Clock.LocalAt(Now);
    }

    /// <summary>A value's history, with a new sample if one is due. It is valid until the next call.</summary>
    internal ReadOnlySpan<float> ReadHistory(ValueName name, TimeSpan interval)
    {
        (int count, TimeSpan due) = histories.Read(Resolve(name), interval, _samples, this, values.Clock, Now);
        DependOn(due);
        return _samples.AsSpan(0, count);
    }

    internal TimeSpan AgeOf(int content) => _stopwatches.AgeOf(content, Now);

    internal void DependOn(TimeSpan until) => (Due, UsedValues) = (Moment.Earliest(Due, until), true);

    internal void RedrawIn(TimeSpan delay) => Due = Moment.Earliest(Due, Now.Plus(delay));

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

    private ValueName Resolve(ValueName name) =>
        Entry is not null && name.Argument == Each ? name with { Argument = Entry } : name;

    /// <summary>A layer that repeats has a sheet for each entry that it holds for. Returns false with none.</summary>
    private bool PickEntry(Layer layer)
    {
        _entries.Clear();
        foreach (string? entry in EntriesOf(layer.Repeat))
        {
            Entry = entry;
            if (layer.Holds(this))
            {
                _entries.Add(entry);
            }
        }

        Entry = _entries.Count > 0 ? _entries[PickSheet(_entries.Count)] : null;
        return Entry is not null;
    }
}

/// <summary>Enumerates a list's first entries, or without a list a single one, and allocates nothing.</summary>
internal struct Repetition(IReadOnlyList<string>? list, string? single)
{
    private int _index = -1;

    public readonly string? Current => list is null ? single : list[_index];

    public readonly Repetition GetEnumerator() => this;

    public bool MoveNext() => ++_index < Math.Min(list?.Count ?? 1, LayerLimits.Entries);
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
