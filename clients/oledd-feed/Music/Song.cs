using System.Globalization;
using System.Text;
using Oledd.Values;

namespace Oledd.Feed.Music;

/// <summary>What to show of a song. Each text is one line that the daemon accepts, or null.</summary>
internal sealed record Song(string? Title = null, string? Artist = null, string? Album = null)
{
    // Enough to fill a value, even if most of it is blanks and URLs.
    private const int LongestTag = 2048;

    /// <summary>In seconds. A radio stream has none.</summary>
    public double? Duration { get; init; }

    /// <summary>The path or URL.</summary>
    public string? Location { get; init; }

    public bool IsRemote => UrlOf(Location) is { IsFile: false };

    /// <summary>Makes the best of a player's tags.</summary>
    /// <param name="station">The name of a radio station.</param>
    public static Song From(
        string? title, string? artist, string? album, string? station, string? location, double? duration)
    {
        title = IsMadeOf(location, title) || title == station ? null : title;
        (title, artist, album, station) = (Clean(title), Clean(artist), Clean(album), Clean(station));
        duration = duration > 0 ? duration : null;
        Uri? url = UrlOf(location);
        bool isRadio = duration is null && (station is not null || url is { IsFile: false });

        // A station sends one text for each song, as "Artist - Title". Between songs only the dash is left.
        title = isRadio && title == "-" ? null : title;
        if (isRadio && artist is null && title?.Split(" - ", 2) is [string first, string second])
        {
            (artist, title) = (first, second);
        }

        title ??= station ?? Clean(isRadio ? url?.Host : FileNameOf(url, location));
        if (station != title)
        {
            (artist, album) = artist is null ? (station, album) : (artist, album ?? station);
        }

        return new Song(title, artist, album) { Duration = duration, Location = location };
    }

    /// <summary>The same, as it is shown if it comes from a station.</summary>
    public Song AsLive()
    {
        string? title = Title == FileNameOf(UrlOf(Location), Location) ? null : Title;
        return From(title, Artist, Album, station: null, Location, duration: null);
    }

    /// <summary>For want of a title, a player may give the path or URL, or its end.</summary>
    public static bool IsMadeOf(string? location, string? title) =>
        location is not null
        && new[] { location, Uri.UnescapeDataString(location) }
            .Any(spelling => $"/{spelling}".EndsWith($"/{title}", StringComparison.Ordinal));

    private static Uri? UrlOf(string? location) =>
        location?.Contains("://", StringComparison.Ordinal) == true
        && Uri.TryCreate(location, UriKind.Absolute, out Uri? url)
            ? url
            : null;

    private static string? FileNameOf(Uri? url, string? location) =>
        Path.GetFileNameWithoutExtension(Safe(url is null ? location : Uri.UnescapeDataString(url.AbsolutePath)));

    private static string Safe(string? text) => Urls.Hide(text?[..Math.Min(text.Length, LongestTag)] ?? "");

    /// <summary>Hides URLs, puts the text on one line, and cuts it between characters to a value's length.</summary>
    private static string? Clean(string? text)
    {
        var line = new StringBuilder();
        foreach (Rune rune in Safe(text).EnumerateRunes().TakeWhile(_ => line.Length <= Value.LongestText))
        {
            if (!Rune.IsControl(rune) && !Rune.IsWhiteSpace(rune))
            {
                line.Append(rune.ToString());
            }
            else if (line is [.., not ' '])
            {
                line.Append(' ');
            }
        }

        string cleaned = line.ToString();
        if (cleaned.Length > Value.LongestText)
        {
            cleaned = cleaned[..StringInfo.ParseCombiningCharacters(cleaned).Last(at => at <= Value.LongestText)];
        }

        return cleaned.Length == 0 ? null : cleaned.TrimEnd();
    }
}
