using System.CommandLine;
using Oledd.Feed.Hosting;
using Oledd.Feed.Music;
using Oledd.Feed.Sensors;

namespace Oledd.Feed;

/// <summary>The command line of oledd-feed, with a subcommand for each feed.</summary>
internal sealed class FeedCommand : RootCommand, IHasExamples
{
    public FeedCommand()
        : base("Publishes what is playing, or what sensors measure, as values for oledd's pages.")
    {
        Add(FeedHost.Socket);
        Add(new MusicCommand());
        Add(new SensorsCommand());
    }

    public IReadOnlyList<string> Examples => ["oledd-feed music", "oledd-feed sensors"];
}
