using System.Collections.Concurrent;
using Oledd.Daemon.Displays;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>
/// Turns events into signals. Frames, which may come 60 a second, go only to those who subscribed. The first panel has
/// two objects: it broadcasts from the plain one, and from the named one sends a copy to those who have called that.
/// </summary>
internal sealed class Signals : IDisposable
{
    private readonly DBusConnection _connection;
    private readonly BusStream _stream;
    private readonly DisplaySet _displays;
    private readonly ConcurrentDictionary<string, string[]> _pathsCalledBy = [];

    public Signals(DBusConnection connection, BusStream stream, DisplaySet displays)
    {
        _stream = stream;
        _connection = connection;
        _displays = displays;
        displays.Events.Subscribe(this, [.. EventNames.All.Except([EventNames.FrameShown])], panel: null, Broadcast);
        displays.Reconfigured += AnnounceAllProperties;
    }

    /// <summary>For the connection's receiving loop only, like <see cref="Forget"/>.</summary>
    public void NoteCall(Message call)
    {
        (string peer, string path) = (call.SenderAsString!, call.PathAsString!);
        string[] paths = _pathsCalledBy.GetValueOrDefault(peer, []);
        if (!paths.Contains(path))
        {
            _pathsCalledBy[peer] = [.. paths, path];
        }
    }

    public void Forget(string peer) => _pathsCalledBy.TryRemove(peer, out _);

    public void SendFrameShown(PanelEvent happened, string destination)
    {
        if (happened.Event == EventNames.FrameShown)
        {
            Send(happened, destination);
        }
    }

    public void Dispose()
    {
        _displays.Events.Unsubscribe(this);
        _displays.Reconfigured -= AnnounceAllProperties;
    }

    private void Broadcast(PanelEvent happened) => Send(happened, destination: null);

    private void Send(PanelEvent happened, string? destination)
    {
        BusSignal signal = BusSignal.All.First(known => known.Event == happened.Event);
        object[] arguments = Array.ConvertAll(signal.Arguments, argument => argument.Read(happened));
        Send(happened.Panel, BusNames.Interface, signal.Name, arguments, destination);
        if (signal.Property is { } property)
        {
            Announce(happened.Panel, new Dictionary<string, object?> { [property] = arguments[0] });
        }
    }

    private void AnnounceAllProperties()
    {
        foreach (Display display in _displays.All)
        {
            Announce(display.Name, PanelProperties.Of(display, _displays));
        }
    }

    private void Announce(string panel, Dictionary<string, object?> changed) =>
        Send(panel, BusNames.Properties, "PropertiesChanged", [BusNames.Interface, changed, Array.Empty<string>()]);

    private void Send(string panel, string @interface, string member, object[] arguments, string? destination = null)
    {
        // A client on the socket can cause events faster than a bus can take them.
        if (_stream.IsBacklogged)
        {
            return;
        }

        string signature = string.Concat(arguments.Select(ResultWriter.SignatureOf));
        foreach ((string path, string? peer) in Routes(panel, destination))
        {
            MessageWriter writer = _connection.GetMessageWriter();
            try
            {
                writer.WriteSignalHeader(peer, path, @interface, member, signature);
                foreach (object argument in arguments)
                {
                    ResultWriter.Write(ref writer, argument);
                }

                _connection.TrySendMessage(writer.CreateMessage());
            }
            catch (ObjectDisposedException)
            {
                // An event on another thread can still be on its way here when the bus goes away.
            }
            finally
            {
                writer.Dispose();
            }
        }
    }

    private IEnumerable<(string Path, string? Peer)> Routes(string panel, string? destination)
    {
        string named = BusNames.PathOf(panel);
        if (_displays.All is not [Display first, ..] || first.Name != panel)
        {
            return [(named, destination)];
        }

        if (destination is not null)
        {
            return _pathsCalledBy.GetValueOrDefault(destination, [])
                .Intersect([BusNames.FirstPanel, named])
                .DefaultIfEmpty(BusNames.FirstPanel)
                .Select(path => (path, (string?)destination));
        }

        IEnumerable<string> peers = _pathsCalledBy.Where(peer => peer.Value.Contains(named)).Select(peer => peer.Key);
        return [(BusNames.FirstPanel, null), .. peers.Select(peer => (named, (string?)peer))];
    }
}
