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
    private const byte Control = 0xF4;
    private const byte RawHumidity = 0xFD;

    private const int ModeBits = 0x03;
    private const int HumiditySampleBits = 0x07;
    private const int OneSampleEach = 0x24;
    private const int StartUpMilliseconds = 2;

    public static Reading Read(I2cDevice chip)
    {
        using var registers = new Registers(chip);
        byte id = Get(chip, Id, 1)[0];
        Bmp280ReadResult result = id switch
        {
            Bme280Id => new Bme280(registers).Read(),
            Bmp280Id => new Bmp280(registers).Read(),
            _ => throw new IOException($"the chip's ID is 0x{id:x2}, and a BME280's is 0x60 and a BMP280's 0x58"),
        };

        double celsius = result.Temperature!.Value.DegreesCelsius;
        var reading = new Reading
        {
            [Quantity.Temperature] = celsius,
            [Quantity.Pressure] = result.Pressure!.Value.Hectopascals,
        };
        if (id == Bme280Id)
        {
            reading[Quantity.Humidity] = ReadHumidity(chip, celsius);
        }

        // After a dip in its supply the chip measures nothing, and the binding makes likely values of that.
        bool keptSettings = (Get(chip, Control, 1)[0] & ~ModeBits) == OneSampleEach
            && (id == Bmp280Id || (Get(chip, HumidityControl, 1)[0] & HumiditySampleBits) != 0);
        return keptSettings ? reading : throw new IOException("the chip restarted while it measured: check its supply");
    }

    /// <summary>The datasheet's formula. The binding has it too, but drops the signs of the trims H4 and H5.</summary>
    private static double ReadHumidity(I2cDevice chip, double celsius)
    {
        byte[] trims = Get(chip, OtherHumidityTrims, 7);
        int h1 = Get(chip, FirstHumidityTrim, 1)[0];
        int h2 = BinaryPrimitives.ReadInt16LittleEndian(trims);
        int h3 = trims[2];
        int h4 = ((sbyte)trims[3] << 4) | (trims[4] & 0x0F);
        int h5 = ((sbyte)trims[5] << 4) | (trims[4] >> 4);
        int h6 = (sbyte)trims[6];
        int raw = BinaryPrimitives.ReadUInt16BigEndian(Get(chip, RawHumidity, 2));

        double warmth = celsius * 5120 - 76800;
        double offset = h4 * 64 + h5 * warmth / (1 << 14);
        double gain = h2 / 65536.0 * (1 + h6 * warmth / (1 << 26) * (1 + h3 * warmth / (1 << 26)));
        double linear = (raw - offset) * gain;
        return Math.Clamp(linear * (1 - h1 * linear / (1 << 19)), 0, 100);
    }

    private static byte[] Get(I2cDevice chip, byte register, int count)
    {
        var values = new byte[count];
        chip.WriteRead([register], values);
        return values;
    }

    /// <summary>
    /// Waits for the chip to start after a reset, which the binding does not. It also joins the binding's choice of a
    /// register and its read into one transfer, which an SMBus adapter can do.
    /// </summary>
    private sealed class Registers(I2cDevice chip) : I2cDevice
    {
        private byte _register;

        public override I2cConnectionSettings ConnectionSettings => chip.ConnectionSettings;

        public override void WriteByte(byte value) => _register = value;

        public override void Read(Span<byte> buffer) => WriteRead([_register], buffer);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            chip.Write(buffer);
            if (buffer[0] == Reset)
            {
                Thread.Sleep(StartUpMilliseconds);
            }
        }

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            chip.WriteRead(writeBuffer, readBuffer);
    }
}
