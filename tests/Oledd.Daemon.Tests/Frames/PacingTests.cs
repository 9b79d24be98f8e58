using Oledd.Base;
using Oledd.Graphics;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Frames;

public class PacingTests
{
    private const string Marquee = """
        {"items":[{"type":"text","overflow":"marquee","text":"A line that is much too long to fit on the panel"}]}
        """;

    private readonly Random _random = new(1);

    [Fact]
    public void A_change_after_idleness_goes_out_at_once()
    {
        using var display = new VirtualDisplay();
        Bitmap picture = Noise();

        display.Show(picture);
        display.Run(seconds: 0);

        Assert.True(picture.SameAs(display.Glass!));
        Assert.True(display.Shown().IsCompleted);
    }

    [Fact]
    public void A_fast_client_is_coalesced_and_its_newest_frame_wins()
    {
        using var display = new VirtualDisplay("max-fps = 50");
        Bitmap last = Noise();

        for (int change = 0; change < 1000; change++)
        {
            display.Show(last = Noise());
            display.Run(seconds: 0.001);
        }

        Assert.True(last.SameAs(display.Glass!));
        Assert.Equal(51, display.EventsNamed(EventNames.FrameShown).Count());
        Assert.Equal(1000 - 51, display.Loop.Meter.Read(display.Time.Now()).Coalesced);
    }

    [Fact]
    public void Waking_late_every_time_does_not_slow_the_frame_rate()
    {
        using var display = new VirtualDisplay("max-fps = 50", "refresh-every = never");
        display.Lateness = TimeSpan.FromMilliseconds(3);
        TimeSpan end = display.Time.Now() + TimeSpan.FromSeconds(10);

        while (display.Time.Now() < end)
        {
            display.Show(Noise());
            display.Run(seconds: 0.001);
        }

        Assert.Equal(501, display.EventsNamed(EventNames.FrameShown).Count());
    }

    [Fact]
    public async Task Waiting_paces_a_client_even_if_its_frames_are_all_alike()
    {
        using var display = new VirtualDisplay("max-fps = 10");
        Bitmap picture = Noise();
        display.Show(picture);
        display.Run(seconds: 0);
        long first = (await display.Shown()).Frame!.Value;

        display.Show(picture);
        Task<ChangeResult> second = display.Shown();
        display.Run(seconds: 0.099);
        Assert.False(second.IsCompleted);

        display.Run(seconds: 0.001);
        Assert.True(second.IsCompleted);
        Assert.Equal(new ChangeResult { Shown = true, Frame = first + 1 }, await second);
    }

    [Theory]
    [InlineData("asleep", "asleep")]
    [InlineData("suspended", "asleep")]
    [InlineData("unplugged", "absent")]
    public async Task Waiting_paces_a_client_of_a_dark_panel_and_ends_with_its_picture(string cause, string reason)
    {
        using var display = new VirtualDisplay("max-fps = 10");
        display.Panel.IsPlugged = cause != "unplugged";
        display.Scene.Change(() => display.Scene.Suspended = cause == "suspended");
        display.Scene.Change(cause == "asleep" ? display.Scene.Light.Sleep : () => { });
        display.Show(Noise());
        display.Run(seconds: 2);
        display.Show(Noise());
        display.Run(seconds: 0);
        Bitmap picture = Noise();

        display.Show(picture);
        Task<ChangeResult> second = display.Shown();
        display.Run(seconds: 0.099);
        Assert.False(second.IsCompleted);

        display.Run(seconds: 0.001);
        Assert.True(second.IsCompleted);
        Assert.Equal(new ChangeResult { Shown = false, Reason = reason }, await second);
        Assert.True(picture.SameAs(display.Loop.Renderer.Frame));
    }

    [Fact]
    public void Latency_is_the_wait_from_a_request_to_its_first_byte()
    {
        using var display = new VirtualDisplay("max-fps = 10");

        display.Show(Noise());
        display.Run(seconds: 0.03);
        display.Show(Noise());
        display.Run(seconds: 1);

        FrameStatistics frames = display.Loop.Meter.Read(display.Time.Now());
        Assert.Equal((0, 70), (frames.LatencyP50Ms, frames.LatencyP99Ms));
    }

    [Fact]
    public void Bus_load_is_the_share_of_time_on_the_wire()
    {
        using var display = new VirtualDisplay();

        for (int frame = 0; frame < 300; frame++)
        {
            display.Show(Noise());
            display.Run(seconds: 0.1);
        }

        // Ten whole frames a second, of 23 ms each.
        Assert.Equal(0.23, display.Loop.Meter.Read(display.Time.Now()).BusLoad, tolerance: 0.01);
    }

    [Fact]
    public void A_still_picture_wakes_the_thread_only_to_shift_even_if_it_covers_moving_pages()
    {
        using var display = new VirtualDisplay("refresh-every = never", "dim-after = never");
        display.Put("one", Marquee.Replace("{\"items", "{\"page\":\"one\",\"items"));
        display.Put("two", """{"page":"two"}""");
        display.Put("cover", """{"items":[{"type":"text","text":"Still"}]}""");
        display.Run(seconds: 1);
        int before = display.Steps;

        display.Run(seconds: 3600);

        Assert.Equal(60, display.Steps - before);
    }

    [Theory]
    [InlineData(1, 0.04, 100)]
    [InlineData(1, 0.01, 52)]
    [InlineData(10, 0.1, 400)]
    public void Changes_wake_the_thread_once_a_frame_and_a_burst_twice_more(int burst, double period, int wakeUps)
    {
        using var display = new VirtualDisplay("max-fps = 50", "refresh-every = never");
        int before = display.Steps;

        for (int round = 0; round < 100; round++)
        {
            for (int change = 0; change < burst; change++)
            {
                display.Show(Noise());
                display.Run(seconds: 0);
            }

            display.Run(period);
        }

        Assert.Equal(wakeUps, display.Steps - before);
    }

    [Fact]
    public void A_sleeping_panel_never_wakes_the_thread()
    {
        using var display = new VirtualDisplay("dim-after = never");
        display.Put("marquee", Marquee);
        display.Scene.Change(display.Scene.Light.Sleep);
        display.Run(seconds: 1);
        int before = display.Steps;

        display.Run(seconds: 3600);

        Assert.Equal(before, display.Steps);
    }

    [Theory]
    [InlineData("never")]
    [InlineData("1s")]
    public void The_steady_frame_loop_allocates_nothing(string dimAfter)
    {
        using var display = new VirtualDisplay("shift-every = 1s", $"dim-after = {dimAfter}");
        display.Hub.Unsubscribe(display);
        Bitmap[] frames = [Pictures.Noise(_random, 100, 20), Pictures.Noise(_random, 100, 20)];
        display.Show(frames[0]);
        display.Put("marquee", Marquee.Replace("{\"items", "{\"y\":30,\"height\":12,\"items"));
        display.Run(seconds: 30);
        long allocated = 0;

        for (int frame = 0; frame < 1000; frame++)
        {
            display.Show(frames[frame % 2]);
            display.Time.Advance(TimeSpan.FromMilliseconds(20));
            long before = GC.GetAllocatedBytesForCurrentThread();
            display.Loop.Step();

            // The first frames grow the caches.
            allocated += frame < 100 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
    }

    private Bitmap Noise() => Pictures.Noise(_random, 128, 64);
}
