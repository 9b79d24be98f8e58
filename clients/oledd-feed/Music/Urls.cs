using System.Text.RegularExpressions;

namespace Oledd.Feed.Music;

/// <summary>Keeps the secrets of URLs off the panel and out of the log.</summary>
internal static partial class Urls
{
    private const string Host = @"(?<host>\[[0-9a-f:.]*\]|[\w.-]*)";

    // A password may hold "@", "/", "?" or a space.
    private const string User = @"([^\s=]*@|[^\s/:]*:[^/@]*@)";

    // Some services put the password in the path, so only the host is safe. An "@" there doesn't end a user's name.
    private const string Whole = $@"[a-z][a-z0-9+]*://({Host}(:\d+)?[/?]|{User}?{Host})\S*";

    // A player may give a URL without its start.
    private const string UserInfo = @"(?<!\S)[^\s:]+:\S+@(?=[\w-]+[.:/])";
    private const string Query = @"[?;][\w.%-]+=\S*";

    /// <summary>Leaves only the host of each URL in a text.</summary>
    public static string Hide(string text) => Pattern().Replace(text, "${host}");

    [GeneratedRegex($"{Whole}|{UserInfo}|{Query}", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
