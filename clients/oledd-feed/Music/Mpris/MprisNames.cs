namespace Oledd.Feed.Music.Mpris;

internal static class MprisNames
{
    /// <summary>Every player's bus name is under this.</summary>
    public const string Root = "org.mpris.MediaPlayer2";

    public const string Path = "/org/mpris/MediaPlayer2";
    public const string Player = "org.mpris.MediaPlayer2.Player";
    public const string Properties = "org.freedesktop.DBus.Properties";
}
