using Microsoft.Extensions.Time.Testing;
using Oledd.Client;
using Oledd.Client.Connection;
using Oledd.Client.Restoring;

namespace Oledd.Clients.Tests.Library;

public class ConnectionStateTests
{
    private readonly FakeTimeProvider _time = new();
    private readonly ConnectionState _state;

    public ConnectionStateTests() => _state = new ConnectionState(_time);

    [Fact]
    public void Only_layers_that_are_still_transient_come_back_and_in_their_order()
    {
        Record(
            LayerChange.Set("cleared", new LayerFields { Transient = true }),
            LayerChange.Clear(),
            LayerChange.Set("late", new LayerFields { X = 1 }),
            LayerChange.Set("kept", new LayerFields { Transient = true }),
            LayerChange.Set("removed", new LayerFields { Transient = true }),
            LayerChange.Set("top", new LayerFields { Transient = true }),
            LayerChange.Set("kept", new LayerFields { Reset = LayerParts.Transient }),
            LayerChange.Remove("removed"),
            LayerChange.Set("late", new LayerFields { Transient = true }));

        Assert.Equal(
            ["""{"name":"late","x":1,"transient":true}""", """{"name":"top","transient":true}"""],
            _state.Replay().Select(request => request.Parameters.ToJsonString()));
    }

    [Fact]
    public void A_layer_that_has_expired_stays_gone()
    {
        Record(LayerChange.Set("brief", new LayerFields { Transient = true, Ttl = TimeSpan.FromSeconds(10) }));
        _time.Advance(TimeSpan.FromSeconds(9));
        Record(LayerChange.Draw("brief", [0]));
        _time.Advance(TimeSpan.FromSeconds(9));
        Assert.Equal(["layer.set", "layer.draw"], _state.Replay().Select(request => request.Method));

        _time.Advance(TimeSpan.FromSeconds(1));
        Assert.Empty(_state.Replay());
    }

    [Fact]
    public void Every_kind_of_ttl_is_understood()
    {
        Record(
            LayerChange.Set("fraction", new LayerFields { Transient = true, Ttl = TimeSpan.FromMilliseconds(1500) }),
            LayerChange.Set("infinite", new LayerFields { Transient = true, Ttl = Timeout.InfiniteTimeSpan }),
            LayerChange.Set("longest", new LayerFields { Transient = true, Ttl = TimeSpan.MaxValue }),
            LayerChange.Set("reset", new LayerFields { Transient = true, Ttl = TimeSpan.FromSeconds(1) }),
            LayerChange.Set("reset", new LayerFields { Reset = LayerParts.Ttl }));
        _time.Advance(TimeSpan.FromMilliseconds(1500));

        Assert.Equal(
            ["infinite", "longest", "reset"], _state.Replay().Select(request => (string?)request.Parameters["name"]));
    }

    [Fact]
    public void Drawing_for_ever_does_not_grow_the_record()
    {
        Record(LayerChange.Set("sprite", new LayerFields { Transient = true }));
        for (int turn = 0; turn < 5000; turn++)
        {
            Record(LayerChange.Draw("sprite", [0], area: new PixelArea(turn % 20, 0, 8, 1)));
        }

        Assert.InRange(_state.Replay().Count, 2, 65);
    }

    private void Record(params LayerChange[] changes) =>
        Array.ForEach(changes, change => _state.Record(new Request(change.Method, change.Parameters())));
}
