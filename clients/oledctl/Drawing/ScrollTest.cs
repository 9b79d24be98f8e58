using System.Diagnostics;
using Oledd.Client;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Drawing;

/// <summary>Moves stripes a column at a time, so that the user can see whether the chip scrolls.</summary>
internal sealed class ScrollTest(OleddClient oled, Surface surface)
{
    private static readonly TimeSpan UsualDuration = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan StepEvery = TimeSpan.FromMilliseconds(40);

    private int _steps;
    private int _scrolls;

    /// <param name="fields">Their time to live is how long the test runs.</param>
    public static async Task RunAsync(OleddClient oled, string layer, LayerFields fields)
    {
        var surface = new Surface(oled, layer, fields with { Ttl = null, Transient = true }, wait: true);
        var test = new ScrollTest(oled, surface);
        Output.Write("Watch the panel: slanted stripes should glide along, straight and whole.\n");
        await Interruption.RunAsync(cancel => test.PlayAsync(fields.Ttl ?? UsualDuration, cancel));
        if (test._steps > 0)
        {
            await oled.RemoveLayerAsync(layer);
        }

        await test.ConcludeAsync();
    }

    private async Task PlayAsync(TimeSpan duration, CancellationToken cancel)
    {
        (int width, int height) = await surface.MeasureAsync();
        long started = Stopwatch.GetTimestamp();
        using var timer = new PeriodicTimer(StepEvery);
        do
        {
            long before = await CountBytesAsync(cancel);
            await surface.ShowAsync(Stripes.Draw(width, height, _steps++));
            long sent = await CountBytesAsync(cancel) - before;

            // A step changes every byte of the picture, so one that took under half of them was a scroll.
            _scrolls += sent > 0 && sent < width * height / 8 / 2 ? 1 : 0;
        }
        while (Stopwatch.GetElapsedTime(started) < duration && await timer.WaitForNextTickAsync(cancel));
    }

    private async Task<long> CountBytesAsync(CancellationToken cancel) =>
        (await oled.GetStatusAsync(cancel)).Counters.Bytes;

    private async Task ConcludeAsync()
    {
        if (surface.LastResult is { Shown: false, Reason: var reason })
        {
            Output.Warn($"nothing was tested, because the panel is {reason}; see 'oledctl status'");
        }
        else if (2 * _scrolls <= _steps)
        {
            Output.Warn("nothing was tested: hardware-scroll is off in oledd.conf, "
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
}
