using Oledd.Daemon.Configuration;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Frames;

public sealed class SceneTests : IDisposable
{
    private readonly VirtualDisplay _display = new("shift-every = never");

    /// <summary>Each layer lights one pixel of the first row.</summary>
    private string Row => _display.Glass!.ToRows()[..4];

    public void Dispose() => _display.Dispose();

    [Fact]
    public void Among_equal_z_the_newer_is_on_top_and_redrawing_does_not_raise()
    {
        _display.Put(Dot("old", 0) with { Blend = Blend.Opaque });
        _display.Put(Dot("new", 1) with { Blend = Blend.Opaque });
        _display.Put(Dot("old", 2) with { Blend = Blend.Opaque });
        _display.Run(seconds: 1);
        Assert.Equal(".#..", Row);

        _display.Put(Dot("old", 2) with { Blend = Blend.Opaque, Z = 1 });
        _display.Run(seconds: 1);
        Assert.Equal("..#.", Row);
    }

    [Fact]
    public void A_layer_goes_when_its_ttl_is_over()
    {
        _display.Put(Dot("brief", 0) with { Ttl = TimeSpan.FromSeconds(5) });

        _display.Run(seconds: 4.99);
        Assert.Equal("#...", Row);
        _display.Run(seconds: 0.01);

        Assert.Equal("....", Row);
        PanelEvent gone = Assert.Single(_display.EventsNamed(EventNames.LayerGone));
        Assert.Equal(("brief", "expired"), (gone.Name, gone.Reason));
    }

    [Fact]
    public void Pages_rotate_with_their_own_dwell_and_other_layers_always_show()
    {
        _display.Put(Dot("a", 0) with { Page = "a", Dwell = TimeSpan.FromSeconds(2) });
        _display.Put(Dot("b", 1) with { Page = "b" });
        _display.Put(Dot("hidden", 2) with { Page = "hidden", Visible = false });
        _display.Put(Dot("always", 3));

        Assert.Equal(["#..#", ".#.#", ".#.#", "#..#"], RowsAfter(1.9, 0.2, 9.8, 0.2));
        Assert.Equal(["a", "b", "a"], _display.EventsNamed(EventNames.PageChanged).Select(turn => turn.Name));
    }

    [Fact]
    public void Notifications_cover_the_layers_in_order_of_urgency_and_each_gets_its_whole_time()
    {
        _display.Put(Dot("under", 0));
        Post("first", Urgency.Normal);
        Post("low", Urgency.Low);
        Post("second", Urgency.Normal);
        _display.Run(seconds: 4);
        Post("critical", Urgency.Critical);

        var showing = new List<string?>();
        for (int sample = 0; sample < 5; sample++)
        {
            _display.Run(seconds: 4.99);
            showing.Add(_display.Scene.Notices.Showing?.Id);
            Assert.Equal(sample == 4, Row == "#...");
            _display.Run(seconds: 0.01);
        }

        Assert.Equal(["critical", "first", "second", "low", null], showing);
    }

    [Fact]
    public void Replacing_a_notification_starts_its_time_again_and_a_button_dismisses_it()
    {
        Post("progress", Urgency.Normal);
        _display.Run(seconds: 4);
        Post("progress", Urgency.Normal);
        _display.Run(seconds: 4);
        Assert.Single(_display.Scene.Notices.All);

        _display.Scene.Press(Button.Next);

        Assert.Equal("dismissed", Assert.Single(_display.EventsNamed(EventNames.NotificationClosed)).Reason);
    }

    private static Layer Dot(string name, int x) =>
        new(name) { Blend = Blend.Or, Framebuffer = new Bitmap(128, 64) { [x, 0] = true } };

    private void Post(string id, Urgency urgency)
    {
        var notice = new Notice(id, Owner: 0, urgency, TimeSpan.FromSeconds(5)) { Text = id };
        _display.Scene.Change(() => _display.Scene.Notices.Post(notice));
    }

    private List<string> RowsAfter(params double[] waits)
    {
        var rows = new List<string>();
        foreach (double seconds in waits)
        {
            _display.Run(seconds);
            rows.Add(Row);
        }

        return rows;
    }
}
