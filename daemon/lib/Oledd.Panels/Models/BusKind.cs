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
