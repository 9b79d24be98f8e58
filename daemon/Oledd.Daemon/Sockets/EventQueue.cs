namespace Oledd.Daemon.Sockets;

/// <summary>The events that a connection has yet to be sent. Thread-safe.</summary>
/// <param name="startSending">Called when events arrive while nobody is taking them.</param>
/// <param name="overflowed">Called when the client has stopped reading.</param>
internal sealed class EventQueue(Action startSending, Action overflowed)
{
    // Room for every layer on a panel going at once, several times over.
    private const int Capacity = 2048;

    private readonly Lock _gate = new();
    private readonly List<PanelEvent> _events = [];
    private bool _sending;

    public void Add(PanelEvent happened)
    {
        lock (_gate)
        {
            if (happened.Event == EventNames.FrameShown)
            {
                _events.RemoveAll(earlier => earlier.Event == happened.Event && earlier.Panel == happened.Panel);
            }

            if (_events.Count == Capacity)
            {
                overflowed();
                return;
            }

            _events.Add(happened);
            if (!_sending)
            {
                _sending = true;
                startSending();
            }
        }
    }

    /// <summary>Null tells the sender to stop until it is started again.</summary>
    public PanelEvent? Take()
    {
        lock (_gate)
        {
            _sending = _events.Count > 0;
            if (!_sending)
            {
                return null;
            }

            PanelEvent oldest = _events[0];
            _events.RemoveAt(0);
            return oldest;
        }
    }
}
