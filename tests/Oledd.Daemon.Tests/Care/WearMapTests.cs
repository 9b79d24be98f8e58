using Microsoft.Extensions.Time.Testing;
using Oledd.Daemon.Care;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Care;

public class WearMapTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void It_agrees_with_adding_up_every_pixel_of_every_frame(int depth)
    {
        var random = new Random(1);
        var time = new FakeTimeProvider();
        var map = new WearMap(13, 5, time, PixelFormat.OfDepth(depth));
        var expected = new long[13 * 5];

        for (int frame = 0; frame < 300; frame++)
        {
            Bitmap glass = Pictures.NoiseLike(new Bitmap(13, 5, PixelFormat.OfDepth(depth)), random);
            int percent = random.GetItems([0, 25, 50, 100], 1)[0];
            var shownFor = TimeSpan.FromSeconds(15 * random.Next(100));
            if (percent == 0)
            {
                map.Darken();
            }
            else
            {
                map.Shine(glass, percent);
            }

            time.Advance(shownFor);
            for (int index = 0; index < expected.Length; index++)
            {
                expected[index] += shownFor.Ticks * percent / 100 * glass.LevelAt(index % 13, index / 13) / 15;
            }
        }

        Assert.Equal(expected, map.Read().Pixels);
    }

    [Fact]
    public void Wear_is_charged_at_the_glass_s_own_place_through_dimming_and_sleep()
    {
        using var display = new VirtualDisplay(
            "rotation = 180", "shift-every = never", "refresh-every = never", "dim-after = 1h", "sleep-after = 3h");
        display.Show(new Bitmap(128, 64) { [0, 0] = true });

        display.Run(seconds: 5 * 3600);

        WearRecord wear = display.Wear.Read();
        Assert.Equal(1 + 2 * 0.25, (double)wear.Pixels[^1] / TimeSpan.TicksPerHour, precision: 3);
        Assert.Equal(3, wear.TimeOn.TotalHours, precision: 3);
        Assert.Single(wear.Pixels, ticks => ticks > 0);
    }

    [Theory]
    [InlineData("oed096-12864yb101", 0, 0, 10_000)]
    [InlineData("oed096-12864yb101", 1000, 4000, 36_000)]
    [InlineData("oed096-12864yb101", 11_000, 11_000, 0)]
    [InlineData("gdon0096pgw", 0, 0, 16_389)]
    [InlineData("ssd1306-128x32", 0, 0, null)]
    public void Hours_left_follow_the_module_s_table_and_the_pace_so_far(
        string model, int worst, int hoursOn, int? left)
    {
        var wear = new WearRecord(1, 1, TimeSpan.FromHours(hoursOn), [worst * TimeSpan.TicksPerHour]);

        var estimate = LifeEstimate.For(PanelModels.Find(model)!, Supply.Internal, wear);

        Assert.Equal(left, (int?)(estimate.HoursLeft + 0.5));
    }
}
