namespace Oledd.Panels.Models;

/// <summary>How a chip takes the one-column scroll, and how long its frames are.</summary>
/// <param name="HasFifthDummy">Whether a further 00 stands between the pages and the columns.</param>
/// <param name="SlowestHz">The least that its oscillator runs at, on the setting that it has after a reset.</param>
/// <param name="ResetSetting">That setting: the high nibble of the clock register.</param>
/// <param name="DriveClocks">The clocks of a row, without the two precharge phases.</param>
/// <param name="ClocksPerPhaseStep">What one step in a nibble of the precharge register adds to a row.</param>
internal sealed record ScrollFacts(
    bool HasFifthDummy, int SlowestHz, int ResetSetting, int DriveClocks, int ClocksPerPhaseStep = 1)
{
    private const double Margin = 1.1;

    // Only the SSD1306's datasheets plot the oscillator against its setting. It loses about 5% a step.
    private const double SlowingPerStep = 0.94;

    // The wait in the datasheets' example. A part that is sold under another's name may have slower frames.
    private const double ShortestSeconds = 0.02;

    /// <summary>How long the chip must be left alone after a scroll: two frames.</summary>
    public TimeSpan Pause(PanelModel model, Drive drive)
    {
        double hz = SlowestHz * Math.Pow(SlowingPerStep, Math.Max(0, ResetSetting - (model.Clock >> 4)));
        int divider = (model.Clock & 0x0F) + 1;
        int clocksPerRow = DriveClocks + ClocksPerPhaseStep * ((drive.Precharge >> 4) + (drive.Precharge & 0x0F));
        double frame = divider * clocksPerRow * model.ScannedLines / hz;
        return TimeSpan.FromSeconds(Margin * Math.Max(2 * frame, ShortestSeconds));
    }
}
