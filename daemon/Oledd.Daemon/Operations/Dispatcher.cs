using System.Text.Json;
using Microsoft.Extensions.Logging;
using Oledd.Base.Ini;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

/// <summary>Carries out the requests of the socket and of D-Bus, each on its caller's thread.</summary>
internal sealed partial class Dispatcher(DisplaySet displays, Reloader reloader, TimeProvider time, ILogger log)
{
    public static readonly IReadOnlyList<Method> Table =
    [
        .. LayerMethods.All,
        .. ValueMethods.All,
        .. PageMethods.All,
        .. NotificationMethods.All,
        .. PowerMethods.All,
        .. PictureMethods.All,
        .. WearMethods.All,
        .. DaemonMethods.All,
    ];

    private readonly Dictionary<string, Method> _methods = Table.ToDictionary(method => method.Name);
    private readonly HeapTrimmer _heap = new();

    public UserLocks Users { get; } = new();

    public IReadOnlyCollection<string> Methods => _methods.Keys;

    /// <summary>Waits until no other client of the caller's user is being served.</summary>
    /// <exception cref="OperationCanceledException"/>
    public UserLock LockUser(Caller caller, CancellationToken gone = default)
    {
        _heap.TrimIfBloated();
        return Users.Take(caller.User, gone);
    }

    /// <summary>Returns one of the protocol's results, and waits for it if need be.</summary>
    /// <exception cref="RefusalException"/>
    public object Execute(Caller caller, UserLock held, string name, JsonElement parameters)
    {
        object result = Start(caller, name, parameters);
        if (result is not Deferred deferred)
        {
            return result;
        }

        try
        {
            held.ReleaseUntil(deferred.Ready);
            return deferred.Finish();
        }
        catch (Exception bug) when (bug is not RefusalException)
        {
            throw Failed(name, bug);
        }
    }

    /// <summary>Returns a result of the protocol, or a <see cref="Deferred"/> one. Needs the user's lock.</summary>
    /// <exception cref="RefusalException"/>
    public object Start(Caller caller, string name, JsonElement parameters)
    {
        try
        {
            RequirePanels();
            Method method = Find(name, caller);
            var fields = new Fields(parameters);
            Display display = DisplayNamed(fields.Name("panel"));
            var request = new Request(method, fields, caller, display, displays, reloader, Users, time);
            bool waits = request.Waits;
            method.CheckNames(fields);
            object result = method.Run(request);
            return waits && result is not Deferred ? request.OnceShown(result) : result;
        }
        catch (FieldException wrong)
        {
            ErrorCode code = wrong.IsOverLimit ? ErrorCode.LimitExceeded : ErrorCode.InvalidParams;
            throw new RefusalException(code, wrong.Message, wrong.Field);
        }
        catch (Exception bug) when (bug is not RefusalException)
        {
            throw Failed(name, bug);
        }
    }

    /// <summary>Tells a client what is wrong with the configuration, or starts the panels if it is mended.</summary>
    /// <exception cref="RefusalException"/>
    public void RequirePanels()
    {
        try
        {
            reloader.EnsureStartedAsync().GetAwaiter().GetResult();
        }
        catch (ConfigurationException mistakes)
        {
            throw new RefusalException(
                ErrorCode.InvalidConfiguration, $"oledd cannot start with this configuration: {mistakes.Message}");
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
        displays.Values.Forget(caller);
        foreach (Display display in displays.All)
        {
            display.Scene.Forget(caller);
        }
    }

    private Method Find(string name, Caller caller)
    {
        if (!_methods.TryGetValue(name, out Method? method))
        {
            throw new RefusalException(
                ErrorCode.UnknownMethod, $"there is no method {SafeText.Quote(name)}; {Names.Hint(name, Methods)}");
        }

        if (caller.User == Caller.UnknownUser && !method.AllowsUnknownUser)
        {
            throw new RefusalException(
                ErrorCode.AccessDenied,
                $"{name} needs its caller's user, and the caller left before the bus could name it; " +
                "wait for the reply, as dbus-send --print-reply does");
        }

        return method;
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

    [LoggerMessage(LogLevel.Error, "The method {Method} failed")]
    private static partial void LogFailed(ILogger log, Exception bug, string method);
}
