using System.Text.Json.Nodes;
using Oledd.Client.Connection;
using Oledd.Protocol;

namespace Oledd.Client;

public sealed partial class OleddClient
{
    /// <summary>Darkens the panel. Drawing goes on unseen, and does not wake it.</summary>
    public Task<ChangeResult> SleepAsync(bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync("sleep", [], wait, cancel);

    /// <summary>Lights the panel.</summary>
    public Task<ChangeResult> WakeAsync(bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync("wake", [], wait, cancel);

    /// <summary>Keeps idleness from dimming or darkening the panel, until this client is disposed or lets go.</summary>
    public Task<ChangeResult> HoldAsync(bool awake = true, bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync("hold", new JsonObject { ["awake"] = awake }, wait, cancel);

    /// <summary>Resets and power-cycles the panel, which blinks.</summary>
    public Task<ChangeResult> ReinitAsync(bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync("reinit", [], wait, cancel);

    /// <summary>The brightness that is set, before any dimming.</summary>
    public Task<BrightnessResult> GetBrightnessAsync(CancellationToken cancel = default) =>
        AskAsync("brightness", [], Json.BrightnessResult, cancel);

    /// <summary>Sets the brightness, from 0 to 100.</summary>
    public Task<BrightnessResult> SetBrightnessAsync(int percent, CancellationToken cancel = default) =>
        AskAsync("brightness", new JsonObject { ["percent"] = percent }, Json.BrightnessResult, cancel);

    /// <summary>The panel's size, state and counters.</summary>
    public Task<PanelStatus> GetStatusAsync(CancellationToken cancel = default) =>
        AskAsync("status", [], Json.PanelStatus, cancel);

    /// <summary>The glass as its viewer sees it, as <see cref="PixelLayout.Mono"/>.</summary>
    public Task<Screenshot> GetScreenshotAsync(CancellationToken cancel = default) =>
        AskAsync("screenshot", [], Json.Screenshot, cancel);

    /// <summary>The glass as its viewer sees it. The grey layouts keep a grey panel's levels.</summary>
    public Task<Screenshot> GetScreenshotAsAsync(PixelLayout layout, CancellationToken cancel = default) =>
        AskAsync("screenshot", new JsonObject { ["format"] = Wire.Choice(layout) }, Json.Screenshot, cancel);

    /// <summary>How worn each pixel is.</summary>
    public Task<WearReport> GetWearAsync(CancellationToken cancel = default) =>
        AskAsync("wear", [], Json.WearReport, cancel);

    /// <summary>Forgets the wear, for a new panel. Root or the daemon's user only.</summary>
    public Task ResetWearAsync(CancellationToken cancel = default) => SendAsync("wear.reset", [], cancel);

    /// <summary>
    /// Reads configuration and layer files again, whole or not at all. Root or the daemon's user only.
    /// </summary>
    public Task ReloadAsync(CancellationToken cancel = default) => SendAsync("reload", [], cancel);
}
