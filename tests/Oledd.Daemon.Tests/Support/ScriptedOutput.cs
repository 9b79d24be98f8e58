using System.Collections.Concurrent;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Support;

/// <summary>A panel that meets every request at once, except where a test holds it up or breaks it.</summary>
internal sealed class ScriptedOutput : IOutput
{
    public OutputStatus Status { get; private set; }

    /// <summary>Runs on the frame thread before each step.</summary>
    public Action<PowerGoal>? BeforeStep { get; set; }

    public ConcurrentQueue<PowerGoal> Goals { get; } = [];

    public bool IsDisposed { get; private set; }

    public void Claim()
    {
    }

    public TimeSpan Step(in OutputRequest request)
    {
        BeforeStep?.Invoke(request.Goal);
        Goals.Enqueue(request.Goal);
        PanelState state = Enum.Parse<PanelState>(request.Goal.ToString());
        Status = new OutputStatus { State = state, IsCurrent = state == PanelState.On };
        return Moment.Never;
    }

    public Bitmap? ReadVirtualGlass() => null;

    public void Dispose() => IsDisposed = true;
}

/// <summary>A place where another thread stops until the test lets it go on.</summary>
internal sealed class Gate
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _opened = new();

    public Task Reached => _reached.Task.WaitAsync(Eventually.Patience);

    public void Pass()
    {
        _reached.TrySetResult();
        Assert.True(_opened.Task.Wait(Eventually.Patience));
    }

    public void Open() => _opened.TrySetResult();
}
