using Oledd.Daemon.Scenes;
using Oledd.Protocol;

namespace Oledd.Daemon.Sockets;

/// <summary>The events that a connection has yet to be sent. Thread-safe.</summary>
internal sealed class EventQueue
{
    // Room for every layer on a panel going at once, several times over.
    private const int Capacity = 2048;

    private readonly List<PanelEvent> _events = [];
    private bool _closed;

    /// <exception cref="RefusalException">The client has stopped reading.</exception>
    public void Add(PanelEvent happened)
    {
        lock (_events)
        {
            if (_closed)
            {
                return;
            }

            if (happened.Event == EventNames.FrameShown)
            {
                _events.RemoveAll(earlier => earlier.Event == happened.Event && earlier.Panel == happened.Panel);
            }

            _events.Add(_events.Count < Capacity ? happened : throw RefusalException.OverLimit("events", Capacity));
            Monitor.Pulse(_events);
        }
    }

    /// <summary>Waits for the oldest event. Null once it is closed.</summary>
    public PanelEvent? Take()
    {
        lock (_events)
        {
            while (_events.Count == 0 && !_closed)
            {
                Monitor.Wait(_events);
            }

            if (_closed)
            {
                return null;
            }

            PanelEvent oldest = _events[0];
            _events.RemoveAt(0);
            return oldest;
        }
    }

    public void Close()
    {
        lock (_events)
        {
            _closed = true;
            Monitor.Pulse(_events);
        }
    }
}
