using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Oledd.Client;

namespace Oledd.Feed.Hosting;

/// <summary>A feed. It starts once the daemon is there; from then on the client reconnects by itself.</summary>
internal abstract class FeedService(OleddOptions options, ILogger log) : BackgroundService
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    protected ILogger Log => log;

    protected TimeProvider Time => options.Time;

    protected abstract Task FeedAsync(OleddClient oledd, CancellationToken stopping);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await using OleddClient oledd = await ConnectAsync(stoppingToken);
        await FeedAsync(oledd, stoppingToken);
    }

    private async Task<OleddClient> ConnectAsync(CancellationToken stopping)
    {
        for (bool first = true; ; first = false)
        {
            try
            {
                return await OleddClient.ConnectAsync(options, stopping);
            }
            catch (OleddUnavailableException absence) when (!absence.IsAccessDenied)
            {
                if (first)
                {
                    log.Write(LogLevel.Information, $"{absence.Message}; waiting for it");
                }
            }

            await Task.Delay(RetryPause, Time, stopping);
        }
    }
}
