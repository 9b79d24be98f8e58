using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class StatusCommand() : ConnectedVerb("status", "Print the panel's state and counters.", Reports.Json)
{
    public override IReadOnlyList<string> Examples => ["oledctl status", "oledctl status --json --panel side"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled) =>
        given.Print(await oled.GetStatusAsync(), Describe);

    private static string Describe(PanelStatus status)
    {
        FrameStatistics frames = status.Frames;
        BusCounters bus = status.Counters;
        string? current = status.EstimatedMilliamps is { } milliamps ? $"an estimated {milliamps:0.###} mA" : null;
        string? curve = status.CurvePercent is { } percent ? $"curve at {percent}%" : null;
        string? night = status.Night ? "night hours" : null;
        string? held = status.Held ? "held awake" : null;
        string? scrolls = bus.Scrolls > 0 ? $"{bus.Scrolls} scrolls" : null;
        string size = $"{status.Width}x{status.Height}{(status.Depth > 1 ? $", {1 << status.Depth} greys" : "")}";
        return Table.Of(
        [
            ["Panel:", $"{status.Panel}, {status.Model}, {size}, rotation {status.Rotation}"],
            ["State:", Table.List(status.State, status.Fault, night, held)],
            ["Brightness:", Table.List($"{status.Brightness}%", curve, status.Dimmed ? "dimmed" : null)],
            ["Layers:", Table.List($"{status.Layers}", status.Page is null ? null : $"page {status.Page}")],
            .. (status.Throttled ?? []).Select(Describe),
            ["Lit:", Table.List($"{status.LitShare * 100:0.#}% of the pixels", current)],
            ["Shift:", Describe(status.Shift)],
            ["Frames:", $"{frames.Shown} shown, {frames.Coalesced} coalesced"],
            ["Latency:", Latency(frames)],
            ["Bus:", Table.List(status.Bus, status.Device, $"{frames.BusLoad * 100:0.#}% load")],
            ["Traffic:", Table.List($"{bus.Transfers} transfers", $"{bus.Bytes} bytes", scrolls)],
            ["Faults:", $"{bus.Errors} errors, {bus.Recoveries} recoveries"],
            .. (status.Unsaved ?? []).Select(string[] (problem) => ["Not saved:", problem]),
            .. (status.InternalErrors ?? []).Select(string[] (error) => ["Internal error:", error]),
            ["Upkeep:", $"{bus.Refreshes} refreshes, {bus.Reinits} reinits"],
            ["All panels:", Table.List([.. status.Panels])],
            ["Version:", status.Version],
        ]);
    }

    private static string[] Describe(ThrottledUser user) =>
        ["Throttled:", $"user {user.Owner}, whose layers ({user.Layers}) are slow to draw and update less often"];

    private static string Latency(FrameStatistics frames) => frames.LatencyP99Ms > 0
        ? $"p50 {frames.LatencyP50Ms:0.00} ms, p90 {frames.LatencyP90Ms:0.00} ms, p99 {frames.LatencyP99Ms:0.00} ms"
        : "nothing measured yet";

    private static string Describe(ShiftStatus shift) => shift switch
    {
        { Enabled: false } => "off",
        { RoomX: false, RoomY: false } => "the picture leaves no room to move",
        { RoomX: false } => $"{shift.X},{shift.Y}; no room to move sideways",
        { RoomY: false } => $"{shift.X},{shift.Y}; no room to move up or down",
        _ => $"{shift.X},{shift.Y}",
    };
}
