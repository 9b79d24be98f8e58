using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class StatusCommand() : ReportVerb("status", "Print the panel's state and counters.")
{
    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        Print(given, await oled.GetStatusAsync(), ProtocolJson.Default.PanelStatus, Describe);
    }

    private static string Describe(PanelStatus status)
    {
        FrameStatistics frames = status.Frames;
        BusCounters bus = status.Counters;
        string? current = status.EstimatedMilliamps is { } milliamps ? $"an estimated {milliamps:0.###} mA" : null;
        return Table.Of(
        [
            ["Panel:", $"{status.Panel}, {status.Model}, {status.Width}x{status.Height}, rotation {status.Rotation}"],
            ["State:", Table.List(status.State, status.Fault, status.Night ? "night hours" : null, status.Held ? "held awake" : null)],
            ["Brightness:", Table.List($"{status.Brightness}%", status.Dimmed ? "dimmed" : null)],
            ["Layers:", Table.List($"{status.Layers}", status.Page is null ? null : $"page {status.Page}")],
            ["Lit:", Table.List($"{status.LitShare * 100:0.#}% of the pixels", current)],
            ["Shift:", Describe(status.Shift)],
            ["Frames:", $"{frames.Shown} shown, {frames.Coalesced} coalesced"],
            ["Latency:", $"p50 {frames.LatencyP50Ms:0.00} ms, p90 {frames.LatencyP90Ms:0.00} ms, p99 {frames.LatencyP99Ms:0.00} ms"],
            ["Bus:", Table.List(status.Bus, status.Device, $"{frames.BusLoad * 100:0.#}% load")],
            ["Traffic:", $"{bus.Transfers} transfers, {bus.Bytes} bytes"],
            ["Health:", $"{bus.Errors} errors, {bus.Recoveries} recoveries, {bus.Refreshes} refreshes, {bus.Reinits} reinits"],
            ["Daemon:", $"oledd {status.Version}, with {(status.Panels.Count == 1 ? "one panel" : Table.List([.. status.Panels]))}"],
        ]);
    }

    private static string Describe(ShiftStatus shift) => shift switch
    {
        { Enabled: false } => "off",
        { RoomX: false, RoomY: false } => "the picture leaves no room to move",
        { RoomX: false } => $"{shift.X},{shift.Y}; no room to move sideways",
        { RoomY: false } => $"{shift.X},{shift.Y}; no room to move up or down",
        _ => $"{shift.X},{shift.Y}",
    };
}
