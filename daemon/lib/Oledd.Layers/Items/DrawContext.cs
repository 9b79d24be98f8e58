using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Templates;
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

    private static readonly TimeSpan UsualSubpageDwell = TimeSpan.FromSeconds(5);

    private readonly List<string?> _entries = [];
    private readonly float[] _samples = new float[History.Capacity];
    private readonly List<int> _codePoints = [];
    private char[] _scratch = [];
    private Stopwatches _stopwatches = new();
    private int _subpage;
    private TimeSpan _subpageDwell;
    private long _deadline = Moment.Never.Ticks;
    private bool _isOutOfTime;
    private Task? _awaitedFonts;
    private ValueWatch? _watch;
    private Func<bool>? _mustStop;

    /// <summary>The moment when the last drawing may change by itself.</summary>
    public TimeSpan Due { get; private set; }

    /// <summary>Whether the last drawing lacks a reading or a font that is on its way.</summary>
    public bool IsPending { get; private set; }

    /// <summary>Whether outdated values are to be read again.</summary>
    internal bool MaySample { get; set; } = true;

    /// <summary>Whose share of histories and readings is used; null for the daemon's.</summary>
    internal uint? User { get; set; }

    /// <summary>Until a drawing has spent this much <see cref="Effort"/>, it has no deadline.</summary>
    internal int FreeEffort { get; init; }

    /// <summary>The published values of one moment, so that a pass that outlasts its frame is all of a piece.</summary>
    internal IReadOnlyDictionary<string, PublishedValue>? Published { get; set; }

    /// <summary>When drawing gives up. Another thread may bring it forward.</summary>
    internal TimeSpan Deadline
    {
        get => new(Interlocked.Read(ref _deadline));
        set => Interlocked.Exchange(ref _deadline, value.Ticks);
    }

    internal DimBackgrounds DimBackgrounds { get; } = new();

    internal BugLog? Bugs => values.Bugs;

    internal Rect Layer { get; private set; }

    internal TimeSpan Now { get; private set; }

    /// <summary>Inside a repeat, the entry that <c>each</c> stands for.</summary>
    internal string? Entry { get; set; }

    /// <summary>A hash of the layer's activity texts. A new one, such as a song's, restarts marquees.</summary>
    internal int? Subject { get; private set; }

    /// <summary>How many subpages the last drawing's repeats fill.</summary>
    internal int Subpages { get; private set; } = 1;

    /// <summary>If set, it collects the items that find no room.</summary>
    internal List<Item>? LeftOut { get; init; }

    /// <summary>If set, it collects the texts that are drawn.</summary>
    internal List<DrawnText>? Texts { get; init; }

    /// <summary>Forgets what was read so far.</summary>
    /// <param name="watch">Learns which values are read from here on.</param>
    internal void Begin(Rect layer, TimeSpan now, ValueWatch? watch = null)
    {
        (Layer, Now, Entry, Subpages) = (layer, now, null, 1);
        (Due, IsPending, _isOutOfTime) = (Moment.Never, false, false);
        _watch = watch;
        watch?.Begin(Published);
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
    internal bool Draw(
        Layer layer, int subpage, Bitmap target, Stopwatches stopwatches, TimeSpan now, ValueWatch? watch = null)
    {
        Begin(layer.Area(target.Width, target.Height), now, watch);
        (_stopwatches, _subpage) = (stopwatches, subpage);
        _subpageDwell = layer.Page is null ? layer.Dwell ?? UsualSubpageDwell : Moment.Never;
        Subject = HashOfActivity(layer, withNumbers: false);
        stopwatches.BeginDrawing();
        DimBackgrounds.Clear();
        Effort.Watch(_mustStop ??= IsOutOfTime);
        try
        {
            DrawItems(layer, new Canvas(target, Layer.Intersect(target.Bounds)));
        }
        catch (OperationCanceledException) when (_isOutOfTime)
        {
            return false;
        }
        finally
        {
            Effort.Watch(null);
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
        Value value = values.ReadBuiltIn(name, Now, MaySample, User);
        IsPending |= value.IsPending;
        DependOn(value.Until);
        return new Repetition(value.Entries ?? [], null);
    }

    /// <summary>Which of so many subpages to draw. A layer that has no page to turn them turns them itself.</summary>
    internal int PickSubpage(int count)
    {
        Subpages = Math.Max(Subpages, count);
        if (count == 1 || _subpageDwell == Moment.Never)
        {
            return _subpage % count;
        }

        (long turns, long shownFor) = Math.DivRem(AgeOf(content: 0).Ticks, _subpageDwell.Ticks);
        RedrawIn(_subpageDwell - TimeSpan.FromTicks(shownFor));
        return (int)((_subpage + turns) % count);
    }

    /// <summary>Once this is true, the drawing is discarded, and items must do as little as they can.</summary>
    internal bool IsOutOfTime() =>
        _isOutOfTime = _isOutOfTime || (Effort.Spent >= FreeEffort && values.Clock.Time.Now() > Deadline);

    internal Value Read(ValueName name)
    {
        _watch?.Add(name.Name);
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

        Value value = values.Read(Resolve(name), Now, MaySample, User, Published ?? _watch?.Published);
        IsPending |= value.IsPending;
        return value;
    }

    internal Locale ReadLocale()
    {
        _watch?.AddUnnamed();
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

    internal void DependOn(TimeSpan until)
    {
        _watch?.AddUnnamed();
        Due = Moment.Earliest(Due, until);
    }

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

    private void DrawItems(Layer layer, Canvas canvas)
    {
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
    }

    private void WaitFor(Task fonts)
    {
        _watch?.AddUnnamed();
        IsPending = true;
        if (fonts != _awaitedFonts)
        {
            _awaitedFonts = fonts;
            fonts.ConfigureAwait(false).GetAwaiter().OnCompleted(values.Invalidate);
        }
    }

    private ValueName Resolve(ValueName name) =>
        Entry is not null && name.Argument == Each ? name with { Argument = Entry } : name;

    /// <summary>A layer that repeats has a subpage for each entry that it holds for. Returns false with none.</summary>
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

        Entry = _entries.Count > 0 ? _entries[PickSubpage(_entries.Count)] : null;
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
