using Oledd.Graphics;

namespace Oledd.Daemon.Care;

/// <summary>
/// Each pixel's lit time, weighted by its level and the brightness. It needs no timer: one meter runs for the whole
/// glass, and a pixel is charged its share of the difference between the readings at which it changed. Thread-safe.
/// </summary>
internal sealed class WearMap(int width, int height, TimeProvider time, PixelFormat format)
{
    // The lowest contrast step still shines.
    private const double LeastWeight = 0.01;

    private readonly Lock _gate = new();
    private readonly Bitmap _lit = new(width, height, format);

    // A dark pixel's wear. For a lit pixel, add its level's share of the meter's present reading.
    private readonly long[] _charged = new long[width * height];
    private long _meter;
    private double _weight;
    private TimeSpan _timeOn;
    private TimeSpan _meterReadAt;

    public int Width => width;

    public int Height => height;

    public TimeSpan TimeOn
    {
        get
        {
            lock (_gate)
            {
                RunMeter();
                return _timeOn;
            }
        }
    }

    /// <summary>From now on the glass shows this, which has the depth of the map.</summary>
    public void Shine(Bitmap frame, double brightnessPercent)
    {
        lock (_gate)
        {
            RunMeter();
            _weight = Math.Max(brightnessPercent / 100, LeastWeight);
            ChargeChangedPixels(frame);
        }
    }

    /// <summary>From now on the glass is dark.</summary>
    public void Darken()
    {
        lock (_gate)
        {
            RunMeter();
            _weight = 0;
        }
    }

    public WearRecord Read()
    {
        lock (_gate)
        {
            RunMeter();
            var pixels = new long[_charged.Length];
            for (int index = 0; index < pixels.Length; index++)
            {
                pixels[index] = WearOf(index % width, index / width);
            }

            return new WearRecord(width, height, _timeOn, pixels);
        }
    }

    public void ReadHours(Span<double> hours)
    {
        lock (_gate)
        {
            RunMeter();
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++)
                {
                    hours[y * width + x] = (double)WearOf(x, y) / TimeSpan.TicksPerHour;
                }
            }
        }
    }

    /// <summary>Carries on from a stored record, or from nothing.</summary>
    public void Restart(WearRecord? from)
    {
        lock (_gate)
        {
            RunMeter();
            _meter = 0;
            _timeOn = from?.TimeOn ?? TimeSpan.Zero;
            Array.Clear(_charged);
            from?.Pixels.CopyTo(_charged, 0);
        }
    }

    private long WearOf(int x, int y) => _charged[y * width + x] + ShareOfMeter(_lit.LevelAt(x, y));

    private long ShareOfMeter(int level) => _meter * level / Bitmap.FullLevel;

    private void RunMeter()
    {
        TimeSpan now = time.Now();
        if (_weight > 0)
        {
            _meter += (long)((now - _meterReadAt).Ticks * _weight);
            _timeOn += now - _meterReadAt;
        }

        _meterReadAt = now;
    }

    private void ChargeChangedPixels(Bitmap frame)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(frame.Format, format);
        (int depth, int mask) = (format.Depth, (1 << format.Depth) - 1);
        Span<long> shares = stackalloc long[mask + 1];
        for (int pixel = 0; pixel <= mask; pixel++)
        {
            shares[pixel] = ShareOfMeter(format.LevelOf(pixel));
        }

        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<byte> before = _lit.Row(y);
            ReadOnlySpan<byte> after = frame.Row(y);
            for (int index = before.CommonPrefixLength(after); index < after.Length; index++)
            {
                (int old, int now) = (before[index], after[index]);
                for (int changed = old ^ now; changed != 0;)
                {
                    // The rightmost pixel of this byte that is still to be charged.
                    int shift = int.TrailingZeroCount(changed) & -depth;
                    int x = (index * 8 + 7 - shift) >> int.Log2(depth);
                    _charged[y * width + x] += shares[(old >> shift) & mask] - shares[(now >> shift) & mask];
                    changed &= ~(mask << shift);
                }
            }
        }

        _lit.CopyFrom(frame);
    }
}
