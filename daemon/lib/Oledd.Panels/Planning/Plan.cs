using Oledd.Panels.Buses;
using Oledd.Panels.Chips;

namespace Oledd.Panels.Planning;

/// <summary>Areas of RAM to write, in order, each as a window or as a run in page mode.</summary>
internal sealed class Plan(Family family)
{
    // Looking further for the next area gains next to nothing, and would make scattered changes slow to plan.
    private const int LookAhead = 16;

    private readonly List<(Rect Area, bool IsWindow)> _steps = new(capacity: 128);
    private Prices _prices;
    private RamPointer _pointer;

    /// <summary>In nanoseconds.</summary>
    public long Cost { get; private set; }

    public void Start(RamPointer from, in Prices prices)
    {
        _steps.Clear();
        _pointer = from;
        _prices = prices;
        Cost = 0;
    }

    public void Add(Rect area, bool isWindow)
    {
        var commands = new AddressCommands(script: null);
        family.Address(ref _pointer, area, isWindow, ref commands);
        Cost += _prices.Addressing(commands.Bytes) + _prices.Data(area.Width * area.Height);
        _steps.Add((area, isWindow));
    }

    /// <summary>
    /// Adds windows, always going on to the cheapest to reach. One may grow to the columns or pages that are
    /// already set, where the extra data costs less than the command.
    /// </summary>
    public void AddWindows(ReadOnlySpan<Rect> windows)
    {
        Span<Rect> rest = stackalloc Rect[windows.Length];
        windows.CopyTo(rest);
        for (; !rest.IsEmpty; rest = rest[1..])
        {
            (int Index, Rect Area, long Cost) best = (0, rest[0], long.MaxValue);
            for (int index = 0; index < Math.Min(rest.Length, LookAhead); index++)
            {
                (Rect area, long cost) = CheapestApproach(rest[index]);
                best = cost < best.Cost ? (index, area, cost) : best;
            }

            Add(best.Area, isWindow: true);
            rest[..best.Index].CopyTo(rest[1..]);
        }
    }

    /// <summary>Adds runs, always going on to the one that takes the fewest commands to reach.</summary>
    public void AddRuns(ReadOnlySpan<Rect> runs)
    {
        Span<Rect> rest = stackalloc Rect[runs.Length];
        runs.CopyTo(rest);
        for (; !rest.IsEmpty; rest = rest[1..])
        {
            (int Index, int Distance) best = (0, int.MaxValue);
            for (int index = 0; index < Math.Min(rest.Length, LookAhead) && best.Distance > 1; index++)
            {
                int distance = _pointer.DistanceTo(rest[index]);
                best = distance < best.Distance ? (index, distance) : best;
            }

            Add(rest[best.Index], isWindow: false);
            rest[..best.Index].CopyTo(rest[1..]);
        }
    }

    /// <summary>Turns the plan into commands and data from a picture of RAM, and moves the pointer along.</summary>
    public void WriteTo(Script script, ref RamPointer pointer, RamImage ram)
    {
        var commands = new AddressCommands(script);
        foreach ((Rect area, bool isWindow) in _steps)
        {
            family.Address(ref pointer, area, isWindow, ref commands);
            for (int page = area.Y; page < area.Bottom; page++)
            {
                script.Data(ram.Run(page, area.X, area.Width));
            }
        }
    }

    /// <summary>The best window to write an area with, and what it costs beyond the area's own data.</summary>
    private (Rect Window, long Cost) CheapestApproach(Rect area)
    {
        Rect current = _pointer.Window;
        Rect sameColumns = area with { X = current.X, Width = current.Width };
        Rect samePages = area with { Y = current.Y, Height = current.Height };
        (Rect Window, long Cost) best = (area, _prices.BothRanges);
        Consider(sameColumns, _prices.OneRange);
        Consider(samePages, _prices.OneRange);
        Consider(current, _prices.NoRange);
        return best;

        void Consider(Rect window, long addressing)
        {
            if (window.X <= area.X && window.Y <= area.Y && window.Right >= area.Right && window.Bottom >= area.Bottom)
            {
                int extra = window.Width * window.Height - area.Width * area.Height;
                long cost = addressing + extra * _prices.PerCell;
                best = cost < best.Cost ? (window, cost) : best;
            }
        }
    }
}
