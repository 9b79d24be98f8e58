using System.CommandLine;

namespace Oledd.Feed.Music;

internal sealed class MusicCommand() : Command("music", "Publish what MPD or an MPRIS player is playing.");
