using Oledd.Base.Native;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

/// <summary>One call, from either API.</summary>
internal sealed record Request(
    Method Method, Fields Fields, Caller Caller, Display Display, DisplaySet Displays, Reloader Reloader,
    UserLocks Users, TimeProvider Time)
{
    public static readonly ChangeResult Done = new();

    public Scene Scene => Display.Scene;

    /// <summary>Whether the reply is to wait for the frame.</summary>
    public bool Waits => Fields.Flag("wait") ?? false;

    public T Get<T>(Field<T> field) => field.Read(Fields);

    public ChangeResult Change(Action<Scene> change)
    {
        Scene.Change(() => change(Scene));
        return Done;
    }

    public T Read<T>(Func<T> read) => Scene.Read(read);

    /// <summary>Defers a result until the changes so far are on the glass, or are known not to be.</summary>
    public Deferred OnceShown(object result)
    {
        Task<ChangeResult> shown = Display.ShownAsync(Caller.User, Time);
        return new Deferred(shown, () => result is ChangeResult change ? shown.Result with { Id = change.Id } : result);
    }

    /// <summary>
    /// The daemon's own user counts too: that is who systemd reloads as, and who ran <c>make run</c>.
    /// </summary>
    public void RequireAdministrator(string action)
    {
        if (!Caller.IsRoot && Caller.User != Posix.EffectiveUser)
        {
            throw new RefusalException(ErrorCode.AccessDenied, $"only root may {action}");
        }
    }

    /// <summary>Seconds until a moment, or null if it never comes.</summary>
    public double? SecondsUntil(TimeSpan moment) =>
        moment == Moment.Never ? null : Math.Round(Math.Max(0, (moment - Time.Now()).TotalSeconds), 3);
}
