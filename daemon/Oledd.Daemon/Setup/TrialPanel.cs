using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Setup;

/// <summary>Lights the pattern under one guess after another. Disposing powers the panel down.</summary>
internal sealed class TrialPanel(TimeProvider time) : IDisposable
{
    // One model's full contrast is too much for another's glass.
    private const int Brightness = 50;

    // About four seconds.
    private const int ScrollSteps = 128;

    private readonly Alarm _alarm = new(time);
    private PanelDriver? _driver;

    /// <summary>
    /// Starts from a dark chip each time, and sends one whole picture. The addresses in a partial update could be
    /// harmful opcodes to another chip.
    /// </summary>
    /// <exception cref="IOException">The panel can't be reached, or another oledd drives it.</exception>
    public void Show(PanelSettings settings, Orientation orientation) =>
        Play(settings, [Pattern.Draw(settings.Model.Width, settings.Model.Height, orientation)]);

    /// <summary>Has the chip move stripes, and then powers it down, which undoes whatever it made of that.</summary>
    /// <exception cref="IOException">As for <see cref="Show"/>.</exception>
    public void ShowScroll(PanelSettings settings)
    {
        // A refresh would move the stripes on a chip that does not.
        Play(
            settings with { HardwareScroll = true, RefreshEvery = Moment.Never },
            Enumerable.Range(0, ScrollSteps).Select(
                step => Stripes.Draw(settings.Model.Width, settings.Model.Height, step)));
        Dispose();
    }

    public void Dispose()
    {
        using PanelDriver? driver = _driver;
        _driver = null;
        driver?.Settle(new OutputRequest(PowerGoal.Off), _alarm.SleepUntil);
    }

    private void Play(PanelSettings settings, IEnumerable<Bitmap> pictures)
    {
        Dispose();
        _driver = new PanelDriver(settings, time);
        _driver.Claim();
        foreach (Bitmap picture in pictures)
        {
            var request = new OutputRequest(PowerGoal.On, Brightness) { Picture = picture, Hurry = true };
            if (_driver.Settle(request, _alarm.SleepUntil).Fault is { } fault)
            {
                throw new IOException(fault);
            }
        }
    }
}
