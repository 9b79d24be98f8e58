using Oledd.Client;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Support;

/// <summary>Gives each test a client of the real daemon, whose panel is lit and blank.</summary>
public abstract class DaemonTest(SharedDaemon shared) : IClassFixture<SharedDaemon>, IAsyncLifetime
{
    protected DaemonProcess Daemon => shared.Process;

    protected OleddClient Oled { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Oled = await ConnectAsync();
        foreach (NotificationInfo left in (await Oled.ListNotificationsAsync()).Notifications)
        {
            await Oled.DismissAsync(left.Id);
        }

        await Oled.WakeAsync(wait: true);
        await Oled.ClearLayersAsync(all: true, wait: true);
    }

    public async Task DisposeAsync() => await Oled.DisposeAsync();

    protected Task<OleddClient> ConnectAsync() =>
        OleddClient.ConnectAsync(new OleddOptions { Socket = Daemon.SocketPath });

    /// <summary>An earlier test's layers may still be saved, and would come back with the daemon.</summary>
    protected void KillDaemon()
    {
        Daemon.Stop(ChildProcess.SigKill);
        File.Delete(Daemon.SocketPath + ".layers");
    }

    private protected Task<Outcome> TryAsync(string line) => Shell.RunAsync(Daemon.SocketPath, line);

    /// <summary>The output of a command line that must succeed.</summary>
    protected async Task<string> RunAsync(string line) => (await TryAsync(line)).Succeeded();

    /// <summary>The top left of the glass.</summary>
    protected async Task<string> GlassAsync(int width = 128, int height = 64)
    {
        Screenshot shot = await Oled.GetScreenshotAsync();
        var corner = new Bitmap(width, height);
        corner.Draw(RawPixels.Decode(RawFormat.Mono, shot.Data, shot.Width, shot.Height), 0, 0);
        return corner.ToRows();
    }

    /// <summary>What the glass shows of a layer with this item alone.</summary>
    protected async Task<string> PictureOfAsync(Item item, LayerFields? fields = null)
    {
        await Oled.SetLayerAsync("reference", (fields ?? new LayerFields()) with { Items = [item] }, wait: true);
        string picture = await GlassAsync();
        await Oled.RemoveLayerAsync("reference", wait: true);
        Assert.Contains('#', picture);
        return picture;
    }

    protected async Task<IReadOnlyList<LayerInfo>> LayersAsync() => (await Oled.ListLayersAsync()).Layers;
}
