using Oledd.Graphics;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Planning;

/// <summary>Areas of RAM to write, in order, each as a window or as a run in page mode.</summary>
internal sealed class Plan
{
    private readonly List<(Rect Area, bool IsWindow)> _steps = new(capacity: 128);
    private BusCosts _costs;
    private RamPointer _pointer;

    /// <summary>In nanoseconds.</summary>
    public long Cost { get; private set; }

    public void Start(RamPointer from, BusCosts costs)
    {
        _steps.Clear();
        _pointer = from;
        _costs = costs;
        Cost = 0;
    }

    public void Add(Rect area, bool isWindow)
    {
        Span<byte> commands = stackalloc byte[RamPointer.MostCommands];
        int count = isWindow ? _pointer.EnterWindow(area, commands) : _pointer.EnterRun(area, commands);
        Cost += _costs.Of(count) + _costs.Of(area.Width * area.Height);
        _steps.Add((area, isWindow));
    }

    public void AddWindows(ReadOnlySpan<Rect> windows)
    {
        foreach (Rect window in windows)
        {
            Add(window, isWindow: true);
        }
    }

    /// <summary>Adds runs, always going on to the one that takes the fewest commands to reach.</summary>
    public void AddRuns(ReadOnlySpan<Rect> runs)
    {
        // Looking further gains next to nothing, and would make scattered changes slow to plan.
        const int LookAhead = 32;

        Span<Rect> rest = stackalloc Rect[runs.Length];
        runs.CopyTo(rest);
        for (; !rest.IsEmpty; rest = rest[1..])
        {
            int nearest = 0;
            int shortest = int.MaxValue;
            for (int index = 0; index < Math.Min(rest.Length, LookAhead) && shortest > 1; index++)
            {
                int distance = _pointer.DistanceTo(rest[index]);
                if (distance < shortest)
                {
                    (nearest, shortest) = (index, distance);
                }
            }

            Add(rest[nearest], isWindow: false);
            rest[..nearest].CopyTo(rest[1..]);
        }
    }

    /// <summary>Turns the plan into commands and data from a picture of RAM, and moves the pointer along.</summary>
    public void WriteTo(Script script, ref RamPointer pointer, RamImage ram)
    {
        Span<byte> commands = stackalloc byte[RamPointer.MostCommands];
        foreach ((Rect area, bool isWindow) in _steps)
        {
            int count = isWindow ? pointer.EnterWindow(area, commands) : pointer.EnterRun(area, commands);
            script.Command(commands[..count]);
            for (int page = area.Y; page < area.Bottom; page++)
            {
                script.Data(ram.Page(page).Slice(area.X, area.Width));
            }
        }
    }
}
