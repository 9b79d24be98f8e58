using System.Text.Json;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class EventOperations
{
    public static void Subscribe(Request request)
    {
        IReadOnlyList<string> events = ReadEvents(request.Fields);
        string? panel = request.Fields.Raw("panel") is null ? null : request.Display.Name;
        request.Fields.RejectUnknown();
        request.Displays.Events.Subscribe(request.Caller, events, panel, request.Caller.Deliver);
    }

    private static IReadOnlyList<string> ReadEvents(Fields fields)
    {
        IReadOnlyList<string> events = fields.Raw("events") switch
        {
            null => EventNames.All,
            { ValueKind: JsonValueKind.Array } list when list.GetArrayLength() == 0 => [],
            _ => fields.Texts("events", maxCount: 64, LayerLimits.NameLength),
        };
        return events.Except(EventNames.All).FirstOrDefault() is { } stranger
            ? throw fields.Error(
                "events", $"there is no event {SafeText.Quote(stranger)}; {Names.Hint(stranger, EventNames.All)}")
            : events;
    }
}
