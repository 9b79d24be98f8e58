using System.Diagnostics;
using Oledd.Client;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Drawing;

/// <summary>Moves stripes a column at a time, so that the user can see whether the chip scrolls.</summary>
internal static class ScrollTest
{
    private static readonly TimeSpan UsualDuration = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan StepEvery = TimeSpan.FromMilliseconds(40);

    /// <param name="fields">Their time to live is how long the test runs.</param>
    public static async Task RunAsync(OleddClient oled, string layer, LayerFields fields)
    {
        var surface = new Surface(oled, layer, fields with { Ttl = null, Transient = true }, wait: true);
        long before = (await oled.GetStatusAsync()).Counters.Scrolls;
        Output.Write("Watch the panel: slanted stripes should glide along, straight and whole.\n");
        int steps = await PlayAsync(surface, fields.Ttl ?? UsualDuration);
        long scrolls = (await oled.GetStatusAsync()).Counters.Scrolls - before;
        if (steps > 0)
        {
            await oled.RemoveLayerAsync(layer);
        }

        if (surface.LastResult is { Shown: false, Reason: var reason })
        {
            Output.Warn($"nothing was tested, because the panel is {reason}; see 'oledctl status'");
        }
        else if (2 * scrolls <= steps)
        {
            Output.Warn("nothing was tested: hardware-scroll is off in oledd.conf, bus-share is too low, "
                + "or another layer covers the stripes or moves too fast for it");
        }
        else
        {
            // A chip that lacks the command is left with other pixels than the daemon believes.
            await oled.ReinitAsync(wait: true);
            Output.Write("The chip was told to scroll. If the stripes glided, that works; one edge may flicker.\n"
                + "If they stood still, shook or broke up, remove hardware-scroll from oledd.conf.\n");
        }
    }

    /// <returns>How many steps it made before the time was up or the user interrupted.</returns>
    private static async Task<int> PlayAsync(Surface surface, TimeSpan duration)
    {
        int steps = 0;
        await Interruption.RunAsync(async cancel =>
        {
            (int width, int height) = await surface.MeasureAsync();
            long started = Stopwatch.GetTimestamp();
            using var timer = new PeriodicTimer(StepEvery);
            do
            {
                await surface.ShowAsync(Stripes.Draw(width, height, steps++));
            }
            while (Stopwatch.GetElapsedTime(started) < duration && await timer.WaitForNextTickAsync(cancel));
        });
        return steps;
    }
}
