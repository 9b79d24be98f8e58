using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Oledd.Client;
using Oledd.Client.Connection;
using Oledd.Client.Restoring;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Pixels;
using Oledd.Layers;
using Oledd.Layers.Reading;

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

        Assert.Equal(["layer.set", "layer.draw"], _state.Replay().Select(request => request.Method));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Any_draws_resizes_and_commits_are_restored_to_the_daemons_pixels(int depth) => Fuzz.Run(300, random =>
    {
        var state = new ConnectionState(_time);
        var reader = new LayerReader(new FontLibrary([], []), 20, 12, PixelFormat.OfDepth(depth));
        var layer = new Layer("a");
        Send([LayerChange.Set("a", new LayerFields { Transient = true })]);
        for (int turn = 0; turn < 12; turn++)
        {
            List<LayerChange> changes = [];
            for (int count = random.Next(1, 4); count > 0; count--)
            {
                changes.Add(RandomChange(random, layer));
                layer = Apply(reader, layer, RequestOf(changes[^1]));
            }

            Send(changes);
        }

        Layer restored = state.Replay().Aggregate(new Layer("a"), (so, request) => Apply(reader, so, request));
        Assert.Equal(layer.Framebuffer?.To(PixelFormat.Gray4).Data.ToArray(), restored.Framebuffer?.To(PixelFormat.Gray4).Data.ToArray());

        void Send(List<LayerChange> changes)
        {
            JsonArray steps =
                [.. changes.Select(one => new JsonObject { ["method"] = one.Method, ["params"] = one.Parameters() })];
            Request request = changes is [var only] ? RequestOf(only) : new("commit", new() { ["changes"] = steps });
            if (state.NeedsStatus(request))
            {
                var status = JsonElement.Parse($$"""{"width":20,"height":12,"depth":{{depth}}}""");
                state.Record(new Request("status", []), status);
            }

            state.Record(request, default);
        }
    });

    private static LayerChange RandomChange(Random random, Layer layer)
    {
        (int width, int height) = (layer.Width ?? 20, layer.Height ?? 12);
        (int x, int y) = (random.Next(width), random.Next(height));
        var area = new PixelArea(x, y, random.Next(width - x) + 1, random.Next(height - y) + 1);
        var layout = random.Pick(Enum.GetValues<PixelLayout>());
        return random.Next(12) switch
        {
            0 => LayerChange.Set("a", new LayerFields { Reset = LayerParts.Data }),
            1 => LayerChange.Set("a", new LayerFields { Width = 9, Layout = layout, Data = Noise(layout, 9, height) }),
            2 => LayerChange.Set("a", new LayerFields { Reset = random.Pick(LayerParts.Width, LayerParts.Height) }),
            3 => LayerChange.Set("a", new LayerFields { Width = random.Next(1, 30) }),
            4 => LayerChange.Set("a", new LayerFields { Height = random.Next(1, 30) }),
            5 or 6 => LayerChange.Draw("a", Noise(layout, width, height), layout),
            _ => LayerChange.Draw("a", Noise(layout, area.Width, area.Height), layout, area),
        };

        byte[] Noise(PixelLayout format, int columns, int rows)
        {
            byte[] bytes = new byte[RawPixels.ByteCount((RawFormat)format, columns, rows)];
            random.NextBytes(bytes);
            return bytes;
        }
    }

    private static Layer Apply(LayerReader reader, Layer layer, Request request)
    {
        var fields = new Fields(JsonElement.Parse(request.Parameters.ToJsonString()));
        return request.Method == "layer.set" ? reader.Set(layer, fields) : reader.Draw(layer, fields);
    }

    private static Request RequestOf(LayerChange change) => new(change.Method, change.Parameters());

    private void Record(params LayerChange[] changes) =>
        Array.ForEach(changes, change => _state.Record(RequestOf(change), default));
}
