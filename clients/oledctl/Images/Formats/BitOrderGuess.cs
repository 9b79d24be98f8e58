namespace Oledd.Control.Images.Formats;

/// <summary>Tells a C array's bit order from its picture: a wrong order breaks up shapes, which adds edges.</summary>
internal static class BitOrderGuess
{
    private const double ClearMargin = 1.1;

    /// <summary>Where the picture does not settle it, reads it in the usual order and says so.</summary>
    public static GrayImage Pick(BitOrder[] orders, BitOrder usual, Func<BitOrder, GrayImage> read, Action<string> warn)
    {
        Reading[] readings = [.. orders.Select(order => Measure(order, read(order)))];

        // A wrong order can also push ink into the padding, which must not count as smoother.
        long mostLit = readings.Max(reading => reading.Lit);
        long Cost(Reading reading) => reading.Edges + 4 * (mostLit - reading.Lit);

        Reading best = readings.MinBy(Cost)!;
        Reading[] likely = best.IsDithered
            ? readings
            : [.. readings.Where(reading => Cost(reading) <= Cost(best) * ClearMargin)];
        BitOrder chosen = likely.Any(reading => reading.Order == usual) ? usual : best.Order;
        GrayImage image = read(chosen);
        if (likely.Any(other => other.Order != chosen && !read(other.Order).Pixels.SequenceEqual(image.Pixels)))
        {
            string others = string.Join(" or ", orders.Except([chosen]).Select(Choices.Spelling));
            warn($"the file states no bit order, so it was read as {chosen.Spelling()}; if it looks mirrored or "
                + $"scrambled, try --bit-order {others}");
        }

        return image;
    }

    private static Reading Measure(BitOrder order, GrayImage image)
    {
        bool IsLit(int x, int y) =>
            image[Math.Clamp(x, 0, image.Width - 1), Math.Clamp(y, 0, image.Height - 1)].Gray != 0;

        (long lit, long edges, long dots) = (0, 0, 0);
        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                bool own = IsLit(x, y);
                int Differs(int across, int down) => IsLit(x + across, y + down) == own ? 0 : 1;

                int ahead = Differs(1, 0) + Differs(0, 1);
                lit += own ? 1 : 0;
                edges += ahead;
                dots += ahead + Differs(-1, 0) + Differs(0, -1) == 4 ? 1 : 0;
            }
        }

        // Dithering is mostly lone dots, and may have the most edges when it is read rightly.
        return new Reading(order, lit, edges, IsDithered: dots * 16 > edges);
    }

    private sealed record Reading(BitOrder Order, long Lit, long Edges, bool IsDithered);
}
