using System.Text.Json;
using Oledd.Base.Ini;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

internal static class DaemonMethods
{
    private static readonly Field<IReadOnlyList<string>> Events = new("events", "as", ReadEvents);

    public static readonly Method[] All =
    [
        new("status", [], StatusReport.Of)
        {
            Help = "Returns the state, size, counters, frame statistics, pixel shift, and the names of all `panels`.",
            OnBus = [new("GetStatus") { Returns = BusResult.Whole("status") }],
        },
        new("reload", [], Reload)
        {
            Help = "Reads the configuration and the layer files again, whole or not at all. " +
                "Root or the daemon's user only.",
            OnBus = [new("Reload")],
        },
        new("subscribe", [Events], Subscribe)
        {
            Help = "Starts the listed events (by default all), in place of any earlier list; `[]` stops them. " +
                "Without `panel`, those of all panels.",
            OnBus =
            [
                new("Subscribe", Events)
                {
                    Help = "With `frame.shown` in the list, sends `FrameShown` to the caller. " +
                        "Other signals are always broadcast.",
                },
            ],
        },
    ];

    private static Deferred Reload(Request request)
    {
        request.RequireAdministrator("reload the configuration");
        return new Deferred(ReloadAsync(request.Reloader), () => Request.Done);
    }

    private static async Task ReloadAsync(Reloader reloader)
    {
        try
        {
            await reloader.ReloadAsync();
        }
        catch (ConfigurationException mistakes)
        {
            throw new RefusalException(ErrorCode.InvalidConfiguration, mistakes.Message);
        }
    }

    private static ChangeResult Subscribe(Request request)
    {
        string? panel = request.Fields.Raw("panel") is null ? null : request.Display.Name;
        request.Displays.Events.Subscribe(request.Caller, request.Get(Events), panel, request.Caller.Deliver);
        return Request.Done;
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
