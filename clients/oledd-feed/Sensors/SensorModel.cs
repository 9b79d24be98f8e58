using System.Device.I2c;
using Oledd.Feed.Sensors.Chips;
using static Oledd.Feed.Sensors.Quantity;

namespace Oledd.Feed.Sensors;

/// <summary>A kind of sensor.</summary>
/// <param name="Names">Its name in the configuration, and then those of the chips that count as it.</param>
/// <param name="Read">
/// Sets the chip up and measures, so nothing is kept that a loss of power could make wrong. It blocks for as long as
/// that takes, and throws <see cref="IOException"/> rather than give a doubtful value.
/// </param>
internal sealed record SensorModel(
    string[] Names, int[] Addresses, Quantity[] Quantities, Func<I2cDevice, SensorSettings, Reading> Read)
{
    public static readonly SensorModel[] All =
    [
        new(["bme280"], [0x76, 0x77], [Temperature, Humidity, Pressure], (chip, _) => Bosch.Read(chip)),
        new(["bmp280"], [0x76, 0x77], [Temperature, Pressure], (chip, _) => Bosch.Read(chip)),
        new(["sht3x", "sht30", "sht31", "sht35"], [0x44, 0x45], [Temperature, Humidity],
            (chip, _) => Sensirion.ReadSht3x(chip)),
        new(["sht4x", "sht40", "sht41", "sht45"], [0x44, 0x45, 0x46], [Temperature, Humidity],
            (chip, _) => Sensirion.ReadSht4x(chip)),
        new(["aht20", "dht20"], [0x38], [Temperature, Humidity], (chip, _) => Aosong.Read(chip))
        {
            // Measuring more often warms the chip.
            ShortestPeriod = TimeSpan.FromSeconds(2),
        },
        new(["ina219"], [.. Enumerable.Range(0x40, 16)], [Voltage, Current, Power], TexasInstruments.Read)
        {
            UsualPeriod = TimeSpan.FromSeconds(2),
        },
        new(["bh1750", "bh1750fvi"], [0x23, 0x5C], [Light], (chip, _) => Rohm.Read(chip))
        {
            // A panel's brightness may follow it.
            UsualPeriod = TimeSpan.FromSeconds(1),
        },
    ];

    public string Name => Names[0];

    public TimeSpan UsualPeriod { get; init; } = TimeSpan.FromSeconds(10);

    public TimeSpan ShortestPeriod { get; init; } = TimeSpan.FromSeconds(1);

    public static SensorModel? Find(string name) =>
        Array.Find(All, model => model.Names.Contains(name, StringComparer.OrdinalIgnoreCase));
}
