namespace Oledd.Daemon.Operations;

/// <summary>
/// What a method returns when its result has to wait for the panel or a reading. The socket holds the client's next
/// request back meanwhile; D-Bus goes on with it.
/// </summary>
/// <param name="Finish">Gives the result, once <paramref name="Ready"/> has completed.</param>
internal sealed record Deferred(Task Ready, Func<object> Finish);
