namespace Oledd.Panels.Buses;

/// <summary>Carries scripts to a chip in the framing of one kind of bus.</summary>
internal abstract class Link : IDisposable
{
    // Linux locks an adapter for a whole transfer, so a neighbour may have to wait for this long.
    private const long LongestSharedNanoseconds = 3_000_000;

    private readonly List<IDisposable> _parts = [];

    public abstract BusCosts Costs { get; }

    public static Link Open(PanelSettings settings, IHardware hardware, Tally tally) => settings.Bus switch
    {
        BusKind.I2c => new I2cLink(settings, hardware, tally),
        BusKind.Spi4 => new Spi4Link(settings, hardware, tally),
        BusKind.Spi3 => new Spi3Link(settings, hardware, tally),
        _ => new ParallelLink(settings, hardware, tally),
    };

    public abstract void Send(Script script);

    /// <summary>The chip's status byte; null on a bus that is wired for writing only.</summary>
    public virtual byte? ReadStatus() => null;

    /// <summary>Takes every line low, so that none powers the chip once VDD is off.</summary>
    public virtual void LowerLines()
    {
    }

    public void Dispose()
    {
        _parts.ForEach(part => part.Dispose());
        _parts.Clear();
    }

    /// <summary>The most bytes in a transfer, as far as the settings say.</summary>
    protected static int LongestTransfer(PanelSettings settings, long nanosecondsPerByte, int shortest, int longest)
    {
        long shared = settings.BusShare < 100 ? LongestSharedNanoseconds / nanosecondsPerByte : longest;
        return (int)Math.Min(Math.Max(shared, shortest), Math.Min(settings.MaxTransfer ?? longest, longest));
    }

    /// <summary>Opens a port or lines for the life of the link. If that fails, the earlier ones are closed.</summary>
    protected T Own<T>(Func<T> open)
        where T : IDisposable
    {
        try
        {
            T part = open();
            _parts.Add(part);
            return part;
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }
}
