using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Panels.Buses;
using Oledd.Panels.Emulation;
using Oledd.Testing;

namespace Oledd.Panels.Tests;

/// <summary>A driver and its emulated panel on virtual time.</summary>
internal sealed class Bench : IDisposable
{
    private static readonly Register[] Lasting = [.. Enum.GetValues<Register>().Where(name => name >= Register.OnOff)];

    private PanelDriver _driver;

    /// <param name="wire">Puts something between the two.</param>
    public Bench(PanelSettings settings, Func<EmulatedPanel, IHardware>? wire = null)
    {
        Settings = settings;
        Panel = new EmulatedPanel(settings, Time);
        _driver = new PanelDriver(settings, Time, wire?.Invoke(Panel) ?? Panel);
        Picture = new Bitmap(settings.Model.Width, settings.Model.Height, settings.Model.Format);
    }

    public PanelSettings Settings { get; }

    // From zero, so that moments are exact to the tick.
    public FakeTimeProvider Time { get; } = new(DateTimeOffset.MinValue);

    public EmulatedPanel Panel { get; }

    public IOutput Output => _driver;

    public OutputStatus Status => Output.Status;

    /// <summary>What the next step asks for. Only its goal and brightness outlast that step.</summary>
    public OutputRequest Request { get; set; } = new(PowerGoal.Off);

    public PowerGoal Goal
    {
        set => Request = Request with { Goal = value };
    }

    public double Brightness
    {
        set => Request = Request with { Brightness = value };
    }

    /// <summary>The picture last shown.</summary>
    public Bitmap Picture { get; private set; }

    public bool GlassIsRight => Panel.ReadGlass()?.SameAs(Picture) == true;

    /// <summary>The registers that noise must not be able to change for good.</summary>
    public long[] LastingRegisters() => Array.ConvertAll(Lasting, register => Panel.Module.Chip[register]);

    public void Reinitialize() => Request = Request with { Reinit = true };

    public TimeSpan Step()
    {
        TimeSpan due = Output.Step(Request);
        Request = new OutputRequest(Request.Goal, Request.Brightness);
        return due;
    }

    /// <summary>Calls the driver exactly when it asks to be called, and returns how often that was.</summary>
    public int Run(TimeSpan duration, Action? afterEachStep = null)
    {
        TimeSpan end = Time.Now() + duration;
        int wakeUps = 0;
        for (TimeSpan due = Step(); due <= end; due = Step())
        {
            afterEachStep?.Invoke();
            WaitUntil(due);
            wakeUps++;
        }

        afterEachStep?.Invoke();
        WaitUntil(end);
        return wakeUps;
    }

    public void WaitUntil(TimeSpan moment) => Time.Advance(moment - Time.Now());

    public Bench Reach(PowerGoal goal)
    {
        Goal = goal;

        // One second for most chips. The way down waits twice for a discharge.
        Run(TimeSpan.FromMilliseconds(800) + 2 * Settings.Model.Controller.Discharge);
        Assert.Equal(goal.ToString(), Status.State.ToString());
        return this;
    }

    public void Show(Bitmap picture, TimeSpan? nextDue = null)
    {
        Picture = picture.Clone();
        Request = Request with { Picture = picture, NextPictureDue = nextDue };
        Step();
    }

    /// <summary>Runs until the picture is on the glass, as a client that waits would.</summary>
    public void Finish()
    {
        for (TimeSpan due = Step(); !Status.IsCurrent; due = Step())
        {
            Assert.Empty(Panel.Violations);
            WaitUntil(due);
        }
    }

    public void ShowNoise(int seed) => Show(Pictures.NoiseLike(Picture, new Random(seed)));

    /// <summary>Drops the driver as kill -9 would, and makes a new one.</summary>
    public void Crash()
    {
        Output.Dispose();
        _driver = new PanelDriver(Settings, Time, Panel);
        Request = new OutputRequest(PowerGoal.Off);
    }

    /// <summary>What <c>oledd --power-off</c> does.</summary>
    public void PowerOff() => _driver.PowerOff(WaitUntil);

    public void AssertHealthy()
    {
        Assert.Empty(Panel.Violations);
        Assert.Null(Status.Fault);
        Assert.True(Status.IsCurrent);
        if (!GlassIsRight)
        {
            Assert.Equal(Picture.ToRows(), Panel.ReadGlass()?.ToRows());
            Assert.Equal(Picture.Data.ToArray(), Panel.ReadGlass()?.Data.ToArray());
        }
    }

    public void AssertOff()
    {
        Assert.Empty(Panel.Violations);
        Assert.False(Panel.Module.Chip.IsOn);
        Assert.Equal(Settings.VddPin is null, Panel.Module.HasVdd);
        Assert.Equal(Settings.VccPin is null, Panel.Module.HasVcc);
    }

    public void Dispose() => Output.Dispose();
}
