using Microsoft.Extensions.Logging;
using Oledd.Client;
using Oledd.Feed.Hosting;
using Oledd.Feed.Music.Mpd;
using Oledd.Feed.Music.Mpris;
using Oledd.Protocol;

namespace Oledd.Feed.Music;

/// <summary>Follows the players, publishes the winner, and passes the buttons on to it.</summary>
internal sealed class MusicFeed(
    MpdSettings? mpd, IReadOnlyList<string> buses, ButtonBindings buttons, OleddOptions options, ILogger log)
    : FeedService(options, log)
{
    private readonly Players _players = new();

    protected override async Task FeedAsync(OleddClient oledd, CancellationToken stopping)
    {
        List<ISource> sources = [.. buses.Select(address => new MprisBus(address, _players, Time, Log))];
        if (mpd is not null)
        {
            sources.Add(new MpdPlayer(mpd, _players, Time));
        }

        // Each of these ends only when the feed is stopped, or through a bug.
        await await Task.WhenAny(
        [
            new MusicPublisher(_players, oledd, Time, Log).RunAsync(stopping),
            FollowButtonsAsync(oledd, stopping),
            .. sources.Select(source => new Reconnector(source, Time, Log).RunAsync(stopping)),
        ]);
    }

    private async Task FollowButtonsAsync(OleddClient oledd, CancellationToken stopping)
    {
        await SubscribeAsync(oledd, stopping);
        await foreach (PanelEvent happened in oledd.ReadEventsAsync(stopping))
        {
            if (buttons.ActionFor(happened) is { } action && _players.Winner.Player is { } player)
            {
                // Not awaited, or presses would pile up behind a player that hangs.
                _ = SendAsync(player, action, stopping);
            }
        }
    }

    private async Task SubscribeAsync(OleddClient oledd, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                await oledd.SubscribeAsync(ButtonBindings.Events, stopping);
                return;
            }
            catch (Exception refusal) when (refusal is OleddException or OleddUnavailableException)
            {
                // A daemon with a wrong configuration refuses everything. The publisher logs why.
                await Task.Delay(MusicPublisher.RetryPause, Time, stopping);
            }
        }
    }

    private async Task SendAsync(IPlayer player, PlayerAction action, CancellationToken stopping)
    {
        try
        {
            await player.SendAsync(action, stopping);
        }
        catch (IOException failure)
        {
            Log.Write(LogLevel.Warning, $"{action} failed on {player.Name}: {failure.Message}");
        }
    }
}
