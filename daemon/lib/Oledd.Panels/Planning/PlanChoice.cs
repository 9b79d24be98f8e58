using Oledd.Panels.Chips;

namespace Oledd.Panels.Planning;

/// <summary>Keeps the cheapest of the plans that are tried for one update.</summary>
internal sealed class PlanChoice(Family family)
{
    private Plan _trial = new(family);
    private RamPointer _from;
    private Prices _prices;

    /// <summary>The first plan is made here, and the others are tried against it.</summary>
    public Plan Best { get; private set; } = new(family);

    public ref readonly Prices Prices => ref _prices;

    public void Start(RamPointer from, in Prices prices)
    {
        (_from, _prices) = (from, prices);
        Best.Start(from, prices);
    }

    public void TryWindows(ReadOnlySpan<Rect> windows)
    {
        _trial.Start(_from, _prices);
        _trial.AddWindows(windows);
        KeepIfCheaper();
    }

    /// <summary>Begins in the mode that the chip is in, so that it changes only once.</summary>
    public void TryBothModes(ReadOnlySpan<Rect> windows, ReadOnlySpan<Rect> runs)
    {
        bool runsFirst = _from.Window.IsEmpty;
        _trial.Start(_from, _prices);
        _trial.AddRuns(runsFirst ? runs : []);
        _trial.AddWindows(windows);
        _trial.AddRuns(runsFirst ? [] : runs);
        KeepIfCheaper();
    }

    private void KeepIfCheaper()
    {
        if (_trial.Cost < Best.Cost)
        {
            (Best, _trial) = (_trial, Best);
        }
    }
}
