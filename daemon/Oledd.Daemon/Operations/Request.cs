using Oledd.Daemon.Displays;
using Oledd.Daemon.Native;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

/// <summary>
/// One call, from either API. An operation reads all its fields and rejects unknown ones before it changes anything.
/// </summary>
internal sealed record Request(Caller Caller, Fields Fields, Display Display, DisplaySet Displays, TimeProvider Time)
{
    public Scene Scene => Display.Scene;

    /// <summary>Call once all fields are read.</summary>
    public void Change(Action change)
    {
        Fields.RejectUnknown();
        Scene.Change(change);
    }

    /// <summary>Call once all fields are read.</summary>
    public T Read<T>(Func<T> read)
    {
        Fields.RejectUnknown();
        return Scene.Read(read);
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
