using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>Finds out whether layers are to be shown, without drawing them. Only one thread uses it.</summary>
public sealed class LayerProbe(int panelWidth, int panelHeight, LiveValues values)
{
    private readonly DrawContext _context = new(values, new Histories());

    /// <param name="watch">Learns which values the finding depends on.</param>
    /// <param name="look">How far to look. Short of <see cref="Look.Whole"/>, the finding has no state.</param>
    /// <param name="user">Whose share the readings take; null for the daemon's.</param>
    public Finding Examine(
        Layer layer, TimeSpan now, ValueWatch? watch = null, Look look = Look.Whole, uint? user = null)
    {
        _context.User = user;
        _context.MaySample = look != Look.PublishedMemory;
        _context.Begin(layer.Area(panelWidth, panelHeight), now, watch);
        try
        {
            if (layer.Remembers)
            {
                ConditionMemory.Follow(layer, _context);
            }

            // A built-in value that may not be sampled is always due.
            TimeSpan due = look == Look.PublishedMemory && _context.IsPending ? Moment.Never : _context.Due;
            return look == Look.Whole ? Test(layer) : new Finding(State: null, Yields: false, Activity: null, due);
        }
        catch (Exception bug) when (values.Bugs is { } bugs)
        {
            bugs.Report($"layer {SafeText.Quote(layer.Name)}", bug);
            return new Finding(LayerState.Hidden, Yields: false, Activity: null, _context.Due);
        }
        finally
        {
            watch?.End();
        }
    }

    /// <summary>Waits for the readings that it needs.</summary>
    public LayerState ExamineAndWait(Layer layer)
    {
        while (true)
        {
            if (Examine(layer, values.Clock.Time.Now()).State is { } state)
            {
                return state;
            }

            Thread.Sleep(5);
        }
    }

    private Finding Test(Layer layer)
    {
        var state = LayerState.Hidden;
        foreach (string? entry in _context.EntriesOf(layer.Repeat))
        {
            _context.Entry = entry;
            if (layer.Holds(_context) && state != LayerState.Shown)
            {
                state = IsEmpty(layer) ? LayerState.Empty : LayerState.Shown;
            }
        }

        _context.Entry = null;
        int? activity = state == LayerState.Hidden ? null : _context.HashOfActivity(layer, withNumbers: true);
        bool yields = state == LayerState.Shown && !Condition.Allow(layer.StayWhen?.Condition, null, _context);
        return new Finding(_context.IsPending ? null : state, yields, activity, _context.Due);
    }

    // Only values can empty a layer. One that is blank by design is still shown.
    private bool IsEmpty(Layer layer) =>
        layer.Framebuffer is null && layer.Items.FollowValues && !Item.AnyShows(layer.Items.Outermost, _context);
}

/// <summary>How far a probe looks into a layer.</summary>
public enum Look
{
    /// <summary>Only keeps hysteresis and lingering up to date, and has nothing sampled for that.</summary>
    PublishedMemory,

    /// <summary>Only keeps hysteresis and lingering up to date.</summary>
    Memory,
    Whole,
}

/// <param name="State">Null while a reading is on its way.</param>
/// <param name="Yields">Whether it is shown, but its "stay-when" fails.</param>
/// <param name="Activity">A hash of the readings of the layer's activity values.</param>
/// <param name="Due">When it is worth looking again.</param>
public readonly record struct Finding(LayerState? State, bool Yields, int? Activity, TimeSpan Due);

public enum LayerState
{
    /// <summary>Its conditions do not hold.</summary>
    Hidden,

    /// <summary>They hold, but those of its items leave nothing to show.</summary>
    Empty,
    Shown,
}
