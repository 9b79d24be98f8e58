namespace Oledd.Panels;

public enum BusKind
{
    Virtual,
    I2c,
    Spi4,
    Spi3,
    Parallel8080,
    Parallel6800,
}

public static class BusKinds
{
    /// <summary>The word for a bus in the configuration.</summary>
    public static string Spelling(BusKind kind) => kind switch
    {
        BusKind.I2c => "i2c",
        BusKind.Spi4 => "spi4",
        BusKind.Spi3 => "spi3",
        BusKind.Parallel8080 => "8080",
        BusKind.Parallel6800 => "6800",
        _ => "virtual",
    };

    internal static string Spelling(IEnumerable<BusKind> kinds) => string.Join(", ", kinds.Select(Spelling));

    internal static bool IsSpi(this BusKind kind) => kind is BusKind.Spi4 or BusKind.Spi3;

    internal static bool IsParallel(this BusKind kind) => kind is BusKind.Parallel8080 or BusKind.Parallel6800;
}
