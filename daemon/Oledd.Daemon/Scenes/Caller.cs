namespace Oledd.Daemon.Scenes;

/// <summary>One connection, on the socket or the bus, and the Unix user behind it.</summary>
internal sealed class Caller(uint user, Action<PanelEvent> deliver)
{
    /// <summary>Stands for a D-Bus caller that left before the bus could say who it was. No user has this id.</summary>
    public const uint UnknownUser = uint.MaxValue;

    public uint User { get; } = user;

    public bool IsRoot => User == 0;

    /// <summary>Queues an event for it, once it subscribes.</summary>
    public Action<PanelEvent> Deliver { get; } = deliver;

    /// <summary>When it may next be answered for a change that made no frame. Guarded by the user's lock.</summary>
    public TimeSpan PacedUntil { get; set; } = TimeSpan.MinValue;

    public void RequireOwnership(uint owner, string kind, string name)
    {
        if (owner != User && owner != UnknownUser && !IsRoot)
        {
            throw new RefusalException(
                ErrorCode.AccessDenied,
                $"the {kind} {SafeText.Quote(name)} belongs to user {owner}, and only that user or root may change it");
        }
    }
}
