using System.Text.Json;
using Microsoft.Extensions.Logging;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

/// <summary>The one set of operations that the socket and D-Bus both offer.</summary>
internal sealed partial class Dispatcher(DisplaySet displays, Reloader reloader, TimeProvider time, ILogger log)
{
    private static readonly ChangeResult Done = new();

    private static readonly string[] Ownerless =
    [
        "notify", "dismiss", "sleep", "wake", "reinit", "brightness", "page.show", "page.next", "page.previous",
    ];

    private readonly Dictionary<string, Operation> _operations = new(LayerEdits.ByMethod.Select(Alone))
    {
        ["layer.list"] = Returning(LayerOperations.List),
        ["commit"] = Returning(LayerOperations.Commit),
        ["value.set"] = Plain(ValueOperations.Set),
        ["value.remove"] = Plain(ValueOperations.Remove),
        ["value.list"] = Returning(ValueOperations.List),
        ["page.show"] = Plain(PageOperations.Show),
        ["page.next"] = Plain(request => PageOperations.Turn(request, 1)),
        ["page.previous"] = Plain(request => PageOperations.Turn(request, -1)),
        ["page.list"] = Returning(PageOperations.List),
        ["notify"] = Returning(NoticeOperations.Notify),
        ["dismiss"] = Plain(NoticeOperations.Dismiss),
        ["notification.list"] = Returning(NoticeOperations.List),
        ["sleep"] = Plain(PowerOperations.Sleep),
        ["wake"] = Plain(PowerOperations.Wake),
        ["hold"] = Plain(PowerOperations.Hold),
        ["reinit"] = Plain(PowerOperations.Reinit),
        ["brightness"] = Returning(PowerOperations.Brightness),
        ["status"] = Returning(StatusReport.Of),
        ["screenshot"] = GlassOperations.ScreenshotAsync,
        ["sync"] = GlassOperations.SyncAsync,
        ["wear"] = Returning(WearOperations.Report),
        ["wear.reset"] = Plain(WearOperations.Reset),
        ["subscribe"] = Plain(EventOperations.Subscribe),
        ["reload"] = request => ReloadAsync(request, reloader),
    };

    private delegate ValueTask<object> Operation(Request request);

    public IReadOnlyCollection<string> Methods => _operations.Keys;

    /// <summary>
    /// Returns one of the protocol's results. Changes are made before the first wait, so they keep their order.
    /// </summary>
    /// <exception cref="RefusalException"/>
    public async ValueTask<object> ExecuteAsync(Caller caller, string method, JsonElement parameters)
    {
        try
        {
            RequirePanels();
            Operation operation = _operations.GetValueOrDefault(method) ?? throw UnknownMethod(method);
            if (caller.User == Caller.UnknownUser && !Ownerless.Contains(method))
            {
                throw new RefusalException(
                    ErrorCode.AccessDenied,
                    $"{method} needs its caller's user, and the caller left before the bus could name it; " +
                    "wait for the reply, as dbus-send --print-reply does");
            }

            var fields = new Fields(parameters);
            Display display = DisplayNamed(fields.Name("panel"));
            bool waits = fields.Flag("wait") ?? false;

            object result = await operation(new Request(caller, fields, display, displays, time));
            if (!waits)
            {
                return result;
            }

            ChangeResult shown = await display.ShownAsync(time);
            return result is ChangeResult change ? shown with { Id = change.Id } : result;
        }
        catch (FieldException wrong)
        {
            ErrorCode code = wrong.IsOverLimit ? ErrorCode.LimitExceeded : ErrorCode.InvalidParams;
            throw new RefusalException(code, wrong.Message, wrong.Field);
        }
        catch (Exception bug) when (bug is not RefusalException)
        {
            throw Failed(method, bug);
        }
    }

    /// <summary>Tells a client what is wrong with the configuration, or starts the panels if it is mended.</summary>
    /// <exception cref="RefusalException"/>
    public void RequirePanels()
    {
        try
        {
            reloader.EnsureStarted();
        }
        catch (ConfigurationException mistakes)
        {
            throw new RefusalException(
                ErrorCode.InvalidConfiguration, $"oledd cannot start with this configuration:\n{mistakes.Message}");
        }

        if (displays.All.IsEmpty)
        {
            throw new RefusalException(ErrorCode.Failed, "oledd is stopping");
        }
    }

    /// <summary>Logs what should never happen, and gives the refusal for the caller.</summary>
    public RefusalException Failed(string method, Exception bug)
    {
        LogFailed(log, bug, method);
        return new RefusalException(ErrorCode.Failed, $"{method} failed inside oledd; its log has the details");
    }

    /// <summary>Ends all that a connection held.</summary>
    public void Disconnect(Caller caller)
    {
        displays.Events.Unsubscribe(caller);
        foreach (Display display in displays.All)
        {
            display.Scene.Forget(caller);
        }
    }

    private static KeyValuePair<string, Operation> Alone(KeyValuePair<string, LayerEdit> edit) =>
        new(edit.Key, Returning(request => LayerOperations.Edit(request, edit.Value)));

    private static Operation Returning(Func<Request, object> operation) =>
        request => ValueTask.FromResult(operation(request));

    private static Operation Plain(Action<Request> operation) => Returning(request =>
    {
        operation(request);
        return Done;
    });

    private static async ValueTask<object> ReloadAsync(Request request, Reloader reloader)
    {
        request.Fields.RejectUnknown();
        request.RequireAdministrator("reload the configuration");
        try
        {
            await reloader.ReloadAsync();
            return Done;
        }
        catch (ConfigurationException mistakes)
        {
            throw new RefusalException(ErrorCode.InvalidConfiguration, mistakes.Message);
        }
    }

    private Display DisplayNamed(string? name)
    {
        if (displays.Find(name) is { } display)
        {
            return display;
        }

        string hint = Names.Hint(name!, [.. displays.All.Select(known => known.Name)]);
        throw new RefusalException(
            ErrorCode.NotFound, $"panel: there is no panel {SafeText.Quote(name!)}; {hint}", "panel");
    }

    private RefusalException UnknownMethod(string method) =>
        new(ErrorCode.UnknownMethod, $"there is no method {SafeText.Quote(method)}; {Names.Hint(method, Methods)}");

    [LoggerMessage(LogLevel.Error, "The method {Method} failed")]
    private static partial void LogFailed(ILogger log, Exception bug, string method);
}
