using System.Buffers.Binary;
using System.Device.I2c;
using Iot.Device.Bmxx80;
using Iot.Device.Bmxx80.ReadResult;

namespace Oledd.Feed.Sensors.Chips;

/// <summary>The BME280 and the BMP280, which has no humidity. Shops mix them up, so the chip is asked.</summary>
internal static class Bosch
{
    private const byte Bmp280Id = 0x58;
    private const byte Bme280Id = 0x60;

    private const byte FirstHumidityTrim = 0xA1;
    private const byte Id = 0xD0;
    private const byte Reset = 0xE0;
    private const byte OtherHumidityTrims = 0xE1;
    private const byte HumidityControl = 0xF2;
    private const byte Status = 0xF3;
    private const byte Control = 0xF4;
    private const byte RawHumidity = 0xFD;

    private const int LoadingTrims = 0x01;
    private const int ModeBits = 0x03;
    private const int HumiditySampleBits = 0x07;
    private const int OneSampleEach = 0x24;
    private const int StartUpMilliseconds = 2;
    private const int MostWaits = 10;

    // Well beyond the 300 to 1100 hPa that the chips are made for.
    private const double LowestPressure = 100;
    private const double HighestPressure = 1500;

    public static Reading Read(I2cDevice chip)
    {
        using var registers = new PatientRegisters(chip);
        byte id = registers.Get(Id, 1)[0];
        if (id is not (Bme280Id or Bmp280Id))
        {
            throw new IOException($"the chip's ID is 0x{id:x2}, and a BME280's is 0x60 and a BMP280's 0x58");
        }

        // It may just have been plugged in.
        registers.WaitForTrims();
        Bmp280ReadResult result = id == Bme280Id ? new Bme280(registers).Read() : new Bmp280(registers).Read();
        double celsius = result.Temperature!.Value.DegreesCelsius;
        var reading = new Reading
        {
            [Quantity.Temperature] = celsius,
            [Quantity.Pressure] = result.Pressure!.Value.Hectopascals,
        };
        if (id == Bme280Id)
        {
            reading[Quantity.Humidity] = ReadHumidity(registers, celsius);
        }

        // After a dip in its supply the chip measures nothing, and the binding makes likely values of that.
        bool keptSettings = (registers.Get(Control, 1)[0] & ~ModeBits) == OneSampleEach
            && (id == Bmp280Id || (registers.Get(HumidityControl, 1)[0] & HumiditySampleBits) != 0);
        if (!keptSettings)
        {
            throw new IOException("the chip restarted while it measured: check its supply");
        }

        // There is no checksum, but trims that were read wrongly tend to show here.
        return reading[Quantity.Pressure] is > LowestPressure and < HighestPressure
            ? reading
            : throw new IOException("the chip gave an impossible pressure: check the wiring and its supply");
    }

    /// <summary>The datasheet's formula. The binding has it too, but drops the signs of the trims H4 and H5.</summary>
    private static double ReadHumidity(Registers registers, double celsius)
    {
        byte[] trims = registers.Get(OtherHumidityTrims, 7);
        int h1 = registers.Get(FirstHumidityTrim, 1)[0];
        int h2 = BinaryPrimitives.ReadInt16LittleEndian(trims);
        int h3 = trims[2];
        int h4 = ((sbyte)trims[3] << 4) | (trims[4] & 0x0F);
        int h5 = ((sbyte)trims[5] << 4) | (trims[4] >> 4);
        int h6 = (sbyte)trims[6];
        int raw = BinaryPrimitives.ReadUInt16BigEndian(registers.Get(RawHumidity, 2));

        double warmth = celsius * 5120 - 76800;
        double offset = h4 * 64 + h5 * warmth / (1 << 14);
        double gain = h2 / 65536.0 * (1 + h6 * warmth / (1 << 26) * (1 + h3 * warmth / (1 << 26)));
        double linear = (raw - offset) * gain;
        return Math.Clamp(linear * (1 - h1 * linear / (1 << 19)), 0, 100);
    }

    /// <summary>Waits for the chip to load its trims after a reset, which the binding does not.</summary>
    private sealed class PatientRegisters(I2cDevice chip) : Registers(chip)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            base.Write(buffer);
            if (buffer[0] == Reset)
            {
                WaitForTrims();
            }
        }

        public void WaitForTrims()
        {
            for (int waits = 0; waits < MostWaits; waits++)
            {
                Thread.Sleep(StartUpMilliseconds);
                if ((Get(Status, 1)[0] & LoadingTrims) == 0)
                {
                    return;
                }
            }

            throw new IOException("the chip does not finish starting: check its supply");
        }
    }
}
