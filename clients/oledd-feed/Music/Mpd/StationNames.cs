using Reply = System.Linq.ILookup<string, string>;

namespace Oledd.Feed.Music.Mpd;

/// <summary>
/// Keeps the names that playlists give to stations. MPD forgets such a name as soon as the station sends a title.
/// </summary>
internal sealed class StationNames(MpdConnection mpd)
{
    private const int MostStations = 1024;
    private const string Streams = "command_list_begin\nstatus\nplaylistsearch file \"://\"\ncommand_list_end";

    private Dictionary<string, Entry> _queue = [];
    private Entry? _current;
    private string? _queueVersion;
    private (string? Url, string? Name) _stored;

    /// <summary>Call for every status. Gives the name of the current song's station, if it has one.</summary>
    public async Task<string?> FindAsync(Reply status, CancellationToken cancel)
    {
        // This is kept apart from the queue, which a server may be unable to list.
        Entry current = _current = EntryOf(status, status);
        string? version = status.Text("playlist");
        if (version != _queueVersion)
        {
            await IfAllowedAsync(ReadQueueAsync(cancel));
            _queueVersion = version;
        }

        if (current.Name is not null || !MpdStatus.IsStation(status))
        {
            return current.Name;
        }

        // The name may have been lost before the feed started.
        if (_stored.Url != status.Text("file"))
        {
            _stored = (status.Text("file"), null);
            await IfAllowedAsync(SearchStoredAsync(cancel));
        }

        return _stored.Name ?? current.Title;
    }

    private static async Task IfAllowedAsync(Task reading)
    {
        try
        {
            await reading;
        }
        catch (MpdRefusalException)
        {
            // Not every server has these commands, or a folder of playlists.
        }
    }

    private Entry EntryOf(Reply song, Reply status)
    {
        string key = $"{song.Text("Id")} {song.Text("file")}";
        if ((_current?.Key == key ? _current : _queue.GetValueOrDefault(key)) is { } known)
        {
            return known with { Name = song.Text("Name") ?? known.Name };
        }

        // In an entry that has been played, the title is a song's. One that was there at the start may have been.
        string? title = song.Text("Title");
        bool isHeard = song.Text("Id") == status.Text("songid")
            && (status.Number("bitrate") > 0 || status.Number("elapsed") > 0);
        bool isOldSong = _queueVersion is null && title?.Contains(" - ", StringComparison.Ordinal) == true;
        return new Entry(key, song.Text("Name"), isHeard || isOldSong ? null : title);
    }

    private async Task ReadQueueAsync(CancellationToken cancel)
    {
        Dictionary<string, Entry> queue = [];
        Reply? status = null;
        await foreach (Reply song in mpd.ListAsync(Streams, "file", cancel))
        {
            status ??= song;
            if (MpdStatus.IsStation(song) && queue.Count < MostStations)
            {
                Entry entry = EntryOf(song, status);
                queue[entry.Key] = entry;
            }
        }

        _queue = queue;
    }

    private async Task SearchStoredAsync(CancellationToken cancel)
    {
        foreach (string playlist in (await mpd.AskAsync("listplaylists", cancel))["playlist"])
        {
            // With its tags, a long playlist may be more than MPD will send. So first see whether it has the URL.
            string quoted = MpdConnection.Quote(playlist);
            if (_stored.Name is null && await FindInAsync($"listplaylist {quoted}") is not null)
            {
                _stored.Name = (await FindInAsync($"listplaylistinfo {quoted}"))?.Text("Name");
            }
        }

        ValueTask<Reply?> FindInAsync(string command) =>
            mpd.ListAsync(command, "file", cancel).LastOrDefaultAsync(song => song.Text("file") == _stored.Url, cancel);
    }

    /// <summary>MPD reads a station's name from an M3U file as the name, and from a PLS file as the title.</summary>
    private sealed record Entry(string Key, string? Name, string? Title);
}
