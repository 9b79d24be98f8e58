using System.Runtime.InteropServices;
using System.Threading.Channels;
using Oledd.Client;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Viewing;

/// <summary>Follows a panel, and hands on its picture and a caption whenever they may have changed.</summary>
internal sealed class Watcher(OleddClient oled, TimeSpan pause, TimeProvider time)
{
    // Dimming, and drawing on a dark panel, come with no event.
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> _stale =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    private ColorImage _picture = new(0, 0, (_, _) => 0);

    public async Task RunAsync(Action<ColorImage, string> show, CancellationToken cancel)
    {
        await oled.SubscribeAsync(cancel: cancel);
        oled.ConnectionChanged += (_, _) => MarkStale();
        using var resize = PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => MarkStale());
        using ITimer tick = time.CreateTimer(_ => MarkStale(), null, TimeSpan.Zero, LongestPause);
        _ = FollowEventsAsync(cancel);
        await foreach (bool _ in _stale.Reader.ReadAllAsync(cancel))
        {
            Task throttle = Task.Delay(pause, time, cancel);
            string caption = await LookAsync(cancel);
            show(_picture, caption);
            await throttle;
        }
    }

    private static string CaptionOf(PanelStatus status) => Table.List(
        $"{status.Panel}: {status.State}",
        status.Fault,
        status.Dimmed && status.State == "on" ? "dimmed" : null,
        $"{status.Model} {status.Width}x{status.Height}",
        status.Page is null ? null : $"page {status.Page}");

    private void MarkStale() => _stale.Writer.TryWrite(true);

    private async Task FollowEventsAsync(CancellationToken cancel)
    {
        await foreach (PanelEvent _ in oled.ReadEventsAsync(cancel))
        {
            MarkStale();
        }
    }

    private async Task<string> LookAsync(CancellationToken cancel)
    {
        // Calls would wait for a daemon that is away, and the user should know of it at once.
        using var looking = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var limit = new CancellationTokenSource(LongestPause * 2, time);
        using CancellationTokenRegistration giveUp = limit.Token.Register(looking.Cancel);
        try
        {
            if (oled.IsConnected)
            {
                PanelStatus status = await oled.GetStatusAsync(looking.Token);
                Screenshot shot = await oled.GetLevelsAsync(status, looking.Token);
                _picture = ColorImage.Of(shot.Lit ? shot : shot with { Data = new byte[shot.Data.Length] });
                return CaptionOf(status);
            }
        }
        catch (Exception failure) when (failure is OleddUnavailableException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
        }

        _picture = new ColorImage(_picture.Width, _picture.Height, (_, _) => 0);
        return "oledd is away; waiting for it";
    }
}
