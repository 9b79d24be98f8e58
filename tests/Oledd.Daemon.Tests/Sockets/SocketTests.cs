using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Oledd.Daemon.Tests.Sockets;

public sealed class SocketTests : IDisposable
{
    private readonly DaemonProcess _daemon = new("panel.shift-every=never");
    private readonly RawClient _client;

    public SocketTests() => _client = new RawClient(_daemon);

    public void Dispose()
    {
        _client.Dispose();
        _daemon.Dispose();
    }

    [Fact]
    public void All_three_formats_draw_rectangles_and_blend()
    {
        _client.Call("layer.draw", """{"name":"a","format":"mono","x":0,"y":0,"width":3,"height":2,"data":"oEA="}""");
        _client.Call("layer.draw", """{"name":"a","format":"pages","x":4,"y":0,"width":2,"height":3,"data":"BQI="}""");
        _client.Call("layer.draw", """{"name":"a","format":"gray8","x":7,"y":1,"width":1,"height":2,"data":"//8="}""");
        _client.Call("layer.set", """{"name":"b","x":-6,"y":2,"width":8,"height":1,"blend":"xor","data":"/w=="}""");

        Assert.Equal(
            """
            #.#.#...
            .#...#.#
            ##..#..#
            """,
            _client.Corner(8, 3));
    }

    [Fact]
    public void No_frame_shows_half_a_commit()
    {
        const string swap = """
            {"changes":[{"method":"layer.set","params":{"name":"a","x":A,"width":1,"height":1,"data":"gA=="}},
                        {"method":"layer.set","params":{"name":"b","x":B,"width":1,"height":1,"data":"gA=="}}]}
            """;
        using var painter = new RawClient(_daemon);
        string[] states = [swap.Replace(":A", ":0").Replace(":B", ":1"), swap.Replace(":A", ":1").Replace(":B", ":0")];
        painter.Call("commit", states[0]);

        for (int round = 0; round < 20; round++)
        {
            IEnumerable<string> swaps = Enumerable.Range(0, 51).Select(index => states[index % 2]);
            painter.Send(string.Concat(swaps.Select(state => RawClient.Request("commit", state) + "\n")));
            Assert.Equal("##", _client.Corner(2, 1));
            Assert.All(Enumerable.Range(0, 51), _ => Assert.NotNull(painter.Receive()!["result"]));
        }
    }

    [Fact]
    public void A_transient_layer_and_a_hold_go_with_their_connection()
    {
        _client.Call("subscribe", """{"events":["layer.gone"]}""");
        using (var other = new RawClient(_daemon))
        {
            other.Call("layer.set", """{"name":"stays"}""");
            other.Call("layer.set", """{"name":"goes","transient":true}""");
            other.Call("hold");
            _client.Call("layer.set", """{"name":"goes","x":1}""");
        }

        JsonNode gone = _client.NextEvent();

        Assert.Equal(("goes", "disconnected"), ((string?)gone["name"], (string?)gone["reason"]));
        Assert.Equal(["stays"], _client.LayerNames());
        Assert.False((bool)_client.Call("status")["held"]!);
    }

    [Fact]
    public void Frames_and_power_changes_are_announced()
    {
        _client.Call("sync");
        _client.Call("subscribe");

        JsonNode drawn = _client.Call("layer.set", """{"name":"a","wait":true}""");
        Assert.Equal((long)drawn["frame"]!, (long)_client.NextEvent()["frame"]!);

        _client.Call("sleep");
        Assert.Equal("asleep", (string?)_client.NextEvent()["state"]);
    }

    [Fact]
    public void A_script_may_write_and_exit_without_reading_or_a_last_newline()
    {
        using (var script = new RawClient(_daemon))
        {
            IEnumerable<string> layers = Enumerable.Range(0, 50).Select(index => $$"""{"name":"n{{index}}"}""");
            script.Send(string.Join("\r\n", layers.Select(layer => RawClient.Request("layer.set", layer))));
        }

        Eventually.True(() => _client.LayerNames().Length == 50);
        Assert.Equal("n49", _client.LayerNames()[^1]);
    }

    [Theory]
    [InlineData('x', 3 << 20, "message size")]
    [InlineData('[', 5000, "nesting")]
    public void An_outsize_message_is_refused_by_name_and_the_connection_goes_on(char filler, int count, string limit)
    {
        _client.Send(new string(filler, count) + "\n");

        JsonNode error = _client.Receive()!["error"]!;

        Assert.Equal(3, (int)error["code"]!);
        Assert.Contains(limit, (string?)error["message"]);
        Assert.Empty(_client.LayerNames());
    }

    [Fact]
    public void A_message_of_just_the_limit_is_taken()
    {
        _client.Send(RawClient.Request("layer.set", """{"name":"large"}""").PadRight(1 << 20) + "\n");

        Assert.NotNull(_client.Receive()!["result"]);
    }

    [Fact]
    public void Stalled_clients_make_way_for_one_that_moves()
    {
        RawClient[] stalled = [.. Enumerable.Range(0, 12).Select(_ => new RawClient(_daemon))];
        Array.ForEach(stalled, client => client.Send(new string(' ', 900_000)));

        _client.Send(RawClient.Request("status").PadRight(900_000) + "\n");

        Assert.NotNull(_client.Receive()!["result"]);
        Assert.Contains(stalled, client => client.Socket.Poll(0, SelectMode.SelectRead));
        Array.ForEach(stalled, client => client.Dispose());
    }

    [Fact]
    public void Batches_of_large_replies_cannot_exhaust_memory()
    {
        for (int count = 0; count < 64; count++)
        {
            _client.Call("notify", $$"""{"text":"{{new string('x', 4096)}}","timeout":"never"}""");
        }

        string batch = $"[{string.Join(',', Enumerable.Repeat(RawClient.Request("notification.list"), 32))}]\n";
        RawClient[] crowd = [.. Enumerable.Range(0, 100).Select(_ => new RawClient(_daemon))];
        Array.ForEach(crowd, client => client.Send(batch));

        Assert.All(crowd, client => Assert.Null(client.Receive()));
        Assert.Equal(64, _client.Call("notification.list")["notifications"]!.AsArray().Count);
        Assert.DoesNotContain("error", _daemon.Log);
        Array.ForEach(crowd, client => client.Dispose());
    }

    [Fact]
    public void A_subscriber_that_never_reads_is_cut_off_and_holds_up_nobody()
    {
        using var deaf = new RawClient(_daemon);
        deaf.Call("layer.set", """{"name":"deaf","transient":true}""");
        deaf.Call("subscribe");

        for (int count = 0; count < 5000; count++)
        {
            _client.Call("brightness", $$"""{"percent":{{49 + count % 2}}}""");
        }

        Eventually.True(() => _client.LayerNames().Length == 0);
        Assert.Equal(50, (int)_client.Call("brightness")["percent"]!);
    }

    [Fact]
    public void One_connection_too_many_is_told_so()
    {
        RawClient[] crowd = [.. Enumerable.Range(0, 256).Select(_ => new RawClient(_daemon))];

        Assert.Equal(
            "too many connections for one user: the limit is 256", (string?)crowd[^1].Receive()!["error"]!["message"]);
        Assert.Empty(crowd[^2].LayerNames());
        Array.ForEach(crowd, client => client.Dispose());
    }
}
