using System.Text.Json;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class EventOperations
{
    public static void Subscribe(Request request)
    {
        IReadOnlyList<string> events = ReadEvents(request.Fields) ?? EventNames.All;
        string? panel = request.Fields.Raw("panel") is null ? null : request.Display.Name;
        request.Fields.RejectUnknown();
        request.Displays.Events.Subscribe(request.Caller, events, panel, request.Caller.Deliver);
    }

    private static string[]? ReadEvents(Fields fields) => fields.Raw("events") switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(entry => Match(entry, fields))],
        _ => throw fields.Mistyped("events", "a list"),
    };

    private static string Match(JsonElement entry, Fields fields)
    {
        string? name = entry.ValueKind == JsonValueKind.String ? EventNames.All.FirstOrDefault(entry.ValueEquals) : null;
        return name ?? throw fields.Error("events", $"each must be {Names.List(EventNames.All)}, not {Fields.Describe(entry)}");
    }
}
