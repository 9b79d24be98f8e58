using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Setup;

/// <summary>Lights the pattern under one guess after another. Disposing powers the panel down.</summary>
internal sealed class TrialPanel(TimeProvider time) : IDisposable
{
    // One model's full contrast is too much for another's glass.
    private const int Brightness = 50;

    private PanelDriver? _driver;

    /// <summary>
    /// Starts from a dark chip each time, and sends one whole picture. The addresses in a partial update could be
    /// harmful opcodes to another chip.
    /// </summary>
    /// <exception cref="IOException">The panel can't be reached, or another oledd drives it.</exception>
    public void Show(PanelSettings settings, Orientation orientation)
    {
        Dispose();
        var driver = _driver = new PanelDriver(settings, time) { Brightness = Brightness };
        driver.Claim();
        driver.Show(Pattern.Draw(settings.Model.Width, settings.Model.Height, orientation));
        driver.Goal = PowerGoal.On;
        StepUntil(driver, () => driver.IsCurrent || driver.Fault is not null);
        if (driver.Fault is { } fault)
        {
            throw new IOException(fault);
        }
    }

    public void Dispose()
    {
        using PanelDriver? driver = _driver;
        _driver = null;
        if (driver is not null)
        {
            driver.Goal = PowerGoal.Off;
            StepUntil(driver, () => false);
        }
    }

    private void StepUntil(PanelDriver driver, Func<bool> isDone)
    {
        for (TimeSpan due = driver.Step(); due != Moment.Never && !isDone(); due = driver.Step())
        {
            double milliseconds = Math.Ceiling((due - time.Now()).TotalMilliseconds);
            Task.Delay(TimeSpan.FromMilliseconds(Math.Max(0, milliseconds)), time).Wait();
        }
    }
}
