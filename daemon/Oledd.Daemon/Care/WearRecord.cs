namespace Oledd.Daemon.Care;

/// <summary>A panel's wear at one moment.</summary>
/// <param name="TimeOn">How long the panel has been lit at all.</param>
/// <param name="Pixels">Each pixel's lit time at full brightness in ticks, in the glass's own rows.</param>
internal sealed record WearRecord(int Width, int Height, TimeSpan TimeOn, long[] Pixels)
{
    public double WorstHours => (double)Pixels.Max() / TimeSpan.TicksPerHour;

    public double MeanHours => Pixels.Average(ticks => (double)ticks / TimeSpan.TicksPerHour);
}
