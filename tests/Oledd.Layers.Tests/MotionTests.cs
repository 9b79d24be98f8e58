using Oledd.Base;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class MotionTests
{
    private const string Marquee = """{"type":"text","x":0,"text":"Long title 1","overflow":"marquee"}""";
    private const string Graph = """{"type":"graph","value":"v","min":0,"max":1,"interval":1}""";

    [Fact]
    public void A_marquee_rests_then_keeps_its_speed_however_seldom_it_is_drawn()
    {
        var stage = new Stage(40, 10);
        Layer layer = stage.Items(Marquee);
        Assert.Equal(ScrolledBy(0), stage.Show(layer).ToRows());
        Assert.Equal(TimeSpan.FromSeconds(1.04), stage.Holds);
        stage.Wait(1.04);
        Assert.Equal(ScrolledBy(1), stage.Show(layer).ToRows());
        Assert.Equal(TimeSpan.FromMilliseconds(40), stage.Holds);
        stage.Wait(2.77);
        Assert.Equal(ScrolledBy(70), stage.Show(layer).ToRows());
        Assert.Equal(TimeSpan.FromMilliseconds(30), stage.Holds);
        stage.Wait(0.79);
        Assert.Equal(ScrolledBy(0), stage.Show(layer).ToRows());
        Assert.Equal(TimeSpan.FromSeconds(1.04), stage.Holds);
    }

    [Fact]
    public void A_marquee_restarts_only_for_new_words()
    {
        var stage = new Stage(40, 10);
        stage.Show(Marquee);
        stage.Wait(1.4);
        stage.Show(stage.Items(Marquee) with { X = 3, Z = 5 });
        stage.Show("""{"type":"bar","value":1},""" + Marquee.Replace('1', '2'));
        Assert.Equal(ScrolledBy(10), stage.Show(Marquee).ToRows());
        stage.Show(Marquee.Replace("Long", "Next"));
        Assert.Equal(TimeSpan.FromSeconds(1.04), stage.Holds);
    }

    [Theory]
    [InlineData("Track 1", "Track 2", 1.04)]
    [InlineData("Track 1", "Track 1", 0.04)]
    [InlineData("1", "2", 0.04)]
    public void A_marquee_also_restarts_when_its_layers_activity_is_a_new_text(string first, string next, double holds)
    {
        var stage = new Stage(40, 10);
        Layer layer = stage.Set($$"""{"activity":"song","items":[{{Marquee}}]}""");
        stage.Publish("song", first);
        stage.Show(layer);
        stage.Wait(1.4);
        stage.Publish("song", next);
        stage.Show(layer);
        Assert.Equal(TimeSpan.FromSeconds(holds), stage.Holds);
    }

    [Theory]
    [InlineData("0.2", 0.05, "#.", 0.05)]
    [InlineData("0.2", 0.1, ".#", 0.2)]
    [InlineData("\"200ms\"", 30.01, "#.", 0.09)]
    [InlineData("\"never\"", 30.01, ".#", null)]
    public void An_animation_shows_the_frame_for_its_age(string duration, double age, string expected, double? holds)
    {
        var stage = new Stage(2, 1);
        string item = $$"""
            {"type":"bitmap","width":2,"height":1,"frames":[{"data":"gA=="},{"data":"QA==","duration":{{duration}}}]}
            """;
        stage.Show(item);
        stage.Wait(age);
        Assert.Equal(expected, stage.Show(item).ToRows());
        Assert.Equal(holds is null ? Moment.Never : TimeSpan.FromSeconds(holds.Value), stage.Holds);
    }

    [Fact]
    public void A_graph_keeps_its_history_when_it_is_set_again_or_its_page_is_off()
    {
        var stage = new Stage(5, 2);
        foreach (string sample in new[] { "1", "0", "none" })
        {
            stage.Publish("v", sample);
            stage.Show(Graph);
            stage.Show(Graph);
            Assert.Equal(TimeSpan.FromSeconds(1), stage.Holds);
            stage.Wait(1);
        }

        stage.Show();
        stage.Wait(600);
        stage.Publish("v", "1");
        Assert.Equal(".#..#\n..#..", stage.Show(Graph).ToRows());
    }

    [Fact]
    public void The_longest_unused_history_makes_way()
    {
        var stage = new Stage(2, 2);
        stage.Publish("v", "1");
        stage.Show(Graph);
        stage.Wait(1);
        for (int other = 0; other < Layers.Items.Histories.Most; other++)
        {
            stage.Show(Graph.Replace("\"v\"", $"\"v{other}\""));
        }

        Assert.Equal(".#\n..", stage.Show(Graph).ToRows());
    }

    [Fact]
    public void A_history_in_use_outlasts_unused_ones_that_are_due_later()
    {
        var stage = new Stage(2, 2);
        stage.Publish("v", "1");
        for (int other = 0; other <= 2 * Layers.Items.Histories.Most; other++)
        {
            stage.Show($$"""{{Graph}},{"type":"graph","value":"v{{other}}","interval":"24h"}""");
            stage.Wait(1);
            Assert.Equal("##\n..", stage.Show(Graph).ToRows());
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Steady_frames_allocate_nothing(int depth)
    {
        var stage = new Stage(depth: depth);
        stage.Publish("v", "0.5");
        Layer moving = stage.Set($$"""
            {"blend":"xor","ink":12,"items":[{"type":"column","ink":5,"font":["6x10","5x8"],"items":[
              {"type":"text","template":"{time:%T} {v:.2} {v:bytes} é and a lot more than fits","overflow":"marquee"},
              {"type":"text","text":"an ellipsis ends this rather long line of text","overflow":"ellipsis"},
              {"type":"row","items":[{"type":"bar","value":"v"},{"type":"qr","template":"{v}"},{{Graph}}]}]},
              {"type":"bitmap","width":2,"height":1,"frames":[{"data":"gA=="},{"data":"QA=="}]},
              {"type":"bitmap","width":2,"height":1,"scale":3,"format":"gray4","data":"Ww=="}]}
            """);
        var video = new Layer("video") { Framebuffer = Pictures.Noise(new Random(1), 128, 64) };
        Layer[][] scenes = [[video, moving], [video with { X = 3 }, moving]];

        Run(frames: 100);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run(frames: 200);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.InRange(stage.Compositor.Renderings, 250, 300);

        void Run(int frames)
        {
            for (int frame = 0; frame < frames; frame++)
            {
                stage.Compositor.Compose(scenes[frame % 2], stage.Picture, stage.Time.Now());
                stage.Wait(0.05);
            }
        }
    }

    private static string ScrolledBy(int pixels) => new Stage(40, 10)
        .Show($$"""{"type":"text","x":{{-pixels}},"text":"Long title 1   Long title 1","overflow":"clip"}""").ToRows();
}
