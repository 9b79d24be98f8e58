using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Frames;

/// <summary>What the pauses of a hardware scroll and of a bus share do to the frame rate.</summary>
public class BusPacingTests
{
    private const string Scrolls = "hardware-scroll = yes";

    [Theory]
    [InlineData(25, 0.2)]
    [InlineData(30, 0.2)]
    [InlineData(50, 1)]
    public void A_marquee_keeps_its_rate_and_scrolls_if_there_is_time(int speed, double mostBusTime)
    {
        AssertAgainstPlain(mostBusTime, lostFrames: 1, display =>
        {
            PutMarquee(display, speed);
            display.Run(seconds: 6);
        });
    }

    [Theory]
    [InlineData(0.04, 0.1)]
    [InlineData(0.02, 1)]
    public void So_does_a_client_that_does_not_wait(double period, double mostBusTime)
    {
        AssertAgainstPlain(mostBusTime, lostFrames: 1, display =>
        {
            for (int step = 0; step < 100; step++)
            {
                display.Show(Stripes.Draw(128, 64, step));
                display.Run(period);
            }
        });
    }

    [Fact]
    public void A_marquee_does_not_hold_up_a_fast_client_and_scrolls_once_that_stops()
    {
        AssertAgainstPlain(mostBusTime: 0.6, lostFrames: 2, display =>
        {
            PutMarquee(display, speed: 25);
            for (int step = 0; step < 150; step++)
            {
                display.Put(new Layer("meter") { Y = 56, Framebuffer = Stripes.Draw(16, 8, 3 * step) });
                display.Run(seconds: 0.02);
            }

            display.Run(seconds: 3);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_client_that_waits_is_paced_by_the_pause(bool waitComesFirst)
    {
        using var display = new VirtualDisplay(Scrolls, "refresh-every = never");
        TimeSpan start = display.Time.Now();

        for (int step = 0; step <= 50; step++)
        {
            Bitmap picture = Stripes.Draw(128, 64, step);
            display.Show(picture);
            if (!waitComesFirst)
            {
                display.Run(seconds: 0);
            }

            Task<ChangeResult> shown = display.Shown();
            while (!shown.IsCompleted)
            {
                display.Run(seconds: 0.001);
            }

            Assert.True(picture.SameAs(display.Glass!));
        }

        Assert.InRange((display.Time.Now() - start).TotalMilliseconds / 50, 27.5, 29.5);
        Assert.InRange(display.Panel.BusTime.TotalMilliseconds, 0, 120);
    }

    [Fact]
    public void Under_a_share_the_newest_picture_wins_and_every_waiter_is_answered()
    {
        using var display = new VirtualDisplay("bus-share = 10", "refresh-every = never");
        FrameStatistics before = display.Loop.Meter.Read(display.Time.Now());
        var answers = new List<Task<ChangeResult>>();

        for (int step = 0; step < 50; step++)
        {
            display.Show(Stripes.Draw(128, 64, step));
            answers.Add(display.Shown());
            display.Run(seconds: 0.02);
        }

        display.Run(seconds: 0.3);

        Assert.True(Stripes.Draw(128, 64, 49).SameAs(display.Glass!));
        Assert.All(answers, answer => Assert.True(answer.IsCompleted));
        FrameStatistics after = display.Loop.Meter.Read(display.Time.Now());
        Assert.Equal((6, 44), (after.Shown - before.Shown, after.Coalesced - before.Coalesced));
    }

    [Fact]
    public void The_farewell_does_not_wait_for_the_share()
    {
        using var display = new VirtualDisplay("bus-share = 1");
        display.Show(Stripes.Draw(128, 64, 0));
        display.Run(seconds: 0);
        Bitmap farewell = Stripes.Draw(128, 64, 5);

        Assert.Null(display.Loop.StepToStop(new Layer("farewell") { Framebuffer = farewell }));
        Assert.True(farewell.SameAs(display.Glass!));
    }

    private static void PutMarquee(VirtualDisplay display, int speed) => display.Put("marquee", $$"""
        {"height":16,"items":[{"type":"text","overflow":"marquee","speed":{{speed}},
          "text":"A line that is much too long to fit on the panel, and goes on and on"}]}
        """);

    /// <param name="mostBusTime">As a share of what the same takes without the key.</param>
    private static void AssertAgainstPlain(double mostBusTime, int lostFrames, Action<VirtualDisplay> play)
    {
        (TimeSpan plainTime, long plainFrames) = Measure("hardware-scroll = no");
        (TimeSpan time, long frames) = Measure(Scrolls);

        Assert.InRange(frames, plainFrames - lostFrames, plainFrames);
        Assert.InRange(time / plainTime, 0, mostBusTime);

        (TimeSpan, long) Measure(string key)
        {
            using var display = new VirtualDisplay(key, "refresh-every = never");
            TimeSpan before = display.Panel.BusTime;
            play(display);
            return (display.Panel.BusTime - before, display.Loop.Meter.Shown);
        }
    }
}
