namespace Oledd.Panels;

/// <summary>Totals since the driver was made.</summary>
/// <param name="BusTime">Modelled: the clocks on the wire, and 50 µs for setting up each transfer.</param>
/// <param name="Errors">Failed attempts, each retry of an absent panel included.</param>
/// <param name="Recoveries">Times the picture was restored after an error.</param>
/// <param name="Refreshes">Complete rewrites of the registers and RAM of a lit panel.</param>
/// <param name="Scrolls">Times the chip was told to move a window by a column.</param>
/// <param name="RestEnds">The end of the latest rest that keeps the panel to its share of the bus.</param>
public readonly record struct PanelCounters(
    long Transfers, long Bytes, TimeSpan BusTime, long Errors, long Recoveries, long Refreshes, long Reinits,
    long Scrolls, TimeSpan RestEnds = default);
