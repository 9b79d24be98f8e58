namespace Oledd.Feed.Music;

/// <summary>The players that are there, and which of them is shown. Thread-safe.</summary>
internal sealed class Players
{
    private readonly Lock _gate = new();
    private readonly List<Entry> _entries = [];
    private long _sequence;

    public event Action? Changed;

    /// <summary>The player that started last, or while none plays, the one that played last.</summary>
    public (IPlayer? Player, Playback Playback) Winner
    {
        get
        {
            lock (_gate)
            {
                Entry? best = _entries.Where(entry => !entry.IsEcho).MaxBy(entry => entry.Rank);
                return (best?.Player, best?.Playback ?? Playback.Silence);
            }
        }
    }

    public void Report(IPlayer player, Playback playback)
    {
        lock (_gate)
        {
            Entry? entry = _entries.Find(entry => entry.Player == player);
            if (entry is null)
            {
                _entries.Add(entry = new Entry(player));
            }

            if (playback.IsPlaying != entry.Playback.IsPlaying)
            {
                entry.Sequence = ++_sequence;
            }

            entry.Playback = playback;
            MarkEchoes();
        }

        Changed?.Invoke();
    }

    public void Remove(IPlayer player)
    {
        lock (_gate)
        {
            if (_entries.RemoveAll(entry => entry.Player == player) == 0)
            {
                return;
            }

            MarkEchoes();
        }

        Changed?.Invoke();
    }

    /// <summary>
    /// A bridge tells of each change a little before or after its MPD, so the two would take turns. Once it has had
    /// the same song, it is passed over for as long as that MPD is there.
    /// </summary>
    private void MarkEchoes()
    {
        Song? song = _entries.Find(entry => entry.Player.Kind == PlayerKind.Mpd)?.Playback.Song;
        foreach (Entry bridge in _entries.Where(entry => entry.Player.Kind == PlayerKind.MpdBridge))
        {
            bridge.IsEcho = song is not null && (bridge.IsEcho || IsSame(song, bridge.Playback.Song));
        }
    }

    // MPD's paths start in its music folder, and a bridge's at the root.
    private static bool IsSame(Song ofMpd, Song ofBridge) =>
        (ofMpd.Title is not null && ofMpd.Title == ofBridge.Title)
        || (ofMpd.Location is { } path && ofBridge.Location?.EndsWith(path, StringComparison.Ordinal) == true);

    private sealed class Entry(IPlayer player)
    {
        public IPlayer Player => player;

        public Playback Playback { get; set; } = Playback.Silence;

        /// <summary>Higher for a player that started or ceased to play later.</summary>
        public long Sequence { get; set; }

        public bool IsEcho { get; set; }

        public (bool, long, PlayState, bool) Rank =>
            (Playback.IsPlaying, Sequence, Playback.State, player.Kind == PlayerKind.Mpd);
    }
}
