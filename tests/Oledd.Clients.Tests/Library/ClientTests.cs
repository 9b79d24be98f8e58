using Oledd.Client;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Library;

public class ClientTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Theory]
    [InlineData(PixelLayout.Mono, new byte[] { 0b1010_0000, 0b0100_0000 })]
    [InlineData(PixelLayout.Pages, new byte[] { 0b01, 0b10, 0b01 })]
    [InlineData(PixelLayout.Gray8, new byte[] { 255, 0, 255, 0, 255, 0 })]
    public async Task It_draws_an_area_in_each_layout(PixelLayout layout, byte[] pixels)
    {
        await Oled.DrawAsync("dots", pixels, layout, new PixelArea(1, 1, 3, 2));

        Assert.True((await Oled.SyncAsync()).Shown);
        Assert.Equal(".....\n.#.#.\n..#..", await GlassAsync(5, 3));
    }

    [Fact]
    public async Task Every_field_arrives_is_kept_and_can_be_reset()
    {
        var fields = new LayerFields
        {
            X = -1,
            Y = 2,
            Width = 8,
            Height = 1,
            Z = 5,
            Blend = BlendMode.Xor,
            Visible = false,
            Page = "p",
            Dwell = Timeout.InfiniteTimeSpan,
            Ttl = TimeSpan.FromHours(1),
            Transient = true,
            Data = [1],
            Items = [new TextItem { Text = "a" }],
        };
        await Oled.SetLayerAsync("a", new LayerFields());
        LayerInfo fresh = (await LayersAsync())[0];

        await Oled.SetLayerAsync("a", fields);
        await Oled.SetLayerAsync("a", new LayerFields());
        LayerInfo full = (await LayersAsync())[0];
        await Oled.SetLayerAsync("a", new LayerFields { Z = 1, Reset = LayerParts.All });

        Assert.Equal((-1, 2, 8, 1, 5, "xor"), (full.X, full.Y, full.Width, full.Height, full.Z, full.Blend));
        Assert.Equal(
            (false, "p", true, true, 1), (full.Visible, full.Page, full.Transient, full.Framebuffer, full.Items));
        Assert.NotNull(full.Ttl);
        Assert.Equal(fresh with { Z = 1 }, (await LayersAsync())[0]);
    }

    [Fact]
    public async Task A_refused_commit_changes_nothing_and_names_the_field()
    {
        OleddException refusal = await Assert.ThrowsAsync<OleddException>(
            () => Oled.CommitAsync([LayerChange.Set("a", new LayerFields()), LayerChange.Remove("missing")]));

        Assert.Equal((ErrorCode.NotFound, "changes[1].params.name"), (refusal.Code, refusal.Field));
        Assert.Empty(await LayersAsync());
    }

    [Fact]
    public async Task An_oversized_or_cancelled_call_leaves_the_connection_as_it_was()
    {
        await Oled.SetLayerAsync("mine", new LayerFields { Transient = true });

        OleddException refusal =
            await Assert.ThrowsAsync<OleddException>(() => Oled.DrawAsync("big", new byte[1 << 20]));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Oled.RemoveLayerAsync("mine", cancel: new CancellationToken(canceled: true)));

        Assert.Equal(ErrorCode.LimitExceeded, refusal.Code);
        Assert.Equal("mine", Assert.Single(await LayersAsync()).Name);
    }

    [Fact]
    public async Task Calls_from_many_threads_each_get_their_own_reply()
    {
        BrightnessResult[] replies =
            await Task.WhenAll(
                Enumerable.Range(0, 101).Select(percent => Task.Run(() => Oled.SetBrightnessAsync(percent))));

        Assert.Equal(Enumerable.Range(0, 101), replies.Select(reply => reply.Percent));
    }

    [Fact]
    public async Task Disposing_removes_transient_layers_and_ends_the_events()
    {
        OleddClient other = await ConnectAsync();
        await other.SetLayerAsync("brief", new LayerFields { Transient = true });
        await Oled.SubscribeAsync([EventNames.LayerGone]);

        await other.DisposeAsync();

        PanelEvent gone = await Oled.ReadEventsAsync().FirstAsync().AsTask().WaitAsync(Eventually.Patience);
        Assert.Equal(("brief", "disconnected"), (gone.Name, gone.Reason));
        Assert.Empty(await other.ReadEventsAsync().ToListAsync());
        await Assert.ThrowsAsync<ObjectDisposedException>(() => other.GetStatusAsync());
    }

    [Fact]
    public async Task It_restores_a_panel_sized_picture_that_was_drawn_over()
    {
        await using OleddClient other = await ConnectAsync();
        byte[] gray = new byte[128 * 64];
        new Random(1).NextBytes(gray);
        await other.SetLayerAsync("photo", new LayerFields { Transient = true });
        await other.DrawAsync("photo", gray, PixelLayout.Gray8);
        await other.DrawAsync("photo", gray.AsSpan(0, 60), PixelLayout.Pages, new PixelArea(3, 5, 30, 11), wait: true);
        string before = await GlassAsync();
        KillDaemon();
        Daemon.Start();

        Assert.Contains('#', before);
        await Soon.EqualAsync(before, () => GlassAsync());
    }

    [Fact]
    public async Task After_a_crash_it_restores_its_layers_hold_and_subscription_unasked()
    {
        await using OleddClient other = await ConnectAsync();
        await other.SubscribeAsync([EventNames.BrightnessChanged]);
        await other.HoldAsync();
        await other.SetLayerAsync(
            "dots", new LayerFields { X = 1, Width = 8, Height = 2, Data = [0, 255], Transient = true });
        await other.DrawAsync("dots", [0x80], area: new PixelArea(7, 0, 1, 1));
        for (int turn = 0; turn < 200; turn++)
        {
            await other.DrawAsync("dots", [(byte)(turn % 2 << 7)], area: new PixelArea(turn % 3, 0, 1, 1));
        }

        await other.SetLayerAsync("dots", new LayerFields { Width = 16 }, wait: true);
        string before = await GlassAsync(10, 2);
        KillDaemon();
        Daemon.Start();

        Assert.Equal("..##....#.\n.########.", before);
        await Soon.EqualAsync(before, () => GlassAsync(10, 2));
        Assert.True((await Oled.GetStatusAsync()).Held);
        await Oled.SetBrightnessAsync(7);
        Assert.Equal(7, (await other.ReadEventsAsync().FirstAsync().AsTask().WaitAsync(Eventually.Patience)).Percent);
    }
}
