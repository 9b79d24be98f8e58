using System.Device.Spi;

namespace Oledd.Devices.Spi;

/// <summary>A spidev node, in mode 0 with the high bit first.</summary>
public sealed class SpiAdapter : ISpiPort
{
    private readonly string _path;
    private readonly SpiDevice _device;

    public SpiAdapter(string path, int clockHz)
    {
        // Left to itself, SpiDevice runs at 500 kHz without a chip select. It opens the node at the first write.
        int[] numbers = DeviceNodes.NumbersIn(path, DeviceNodes.Spi, count: 2);
        var settings = new SpiConnectionSettings(busId: numbers[0], chipSelectLine: numbers[1])
        {
            ClockFrequency = clockHz,
            Mode = SpiMode.Mode0,
            DataBitLength = 8,
        };
        _path = path;
        _device = SpiDevice.Create(settings);
    }

    public void Write(ReadOnlySpan<byte> message)
    {
        try
        {
            _device.Write(message);
        }
        catch (IOException failure)
        {
            throw Diagnosis.OfTransfer(_path, Diagnosis.ErrorIn(failure));
        }
    }

    public void Dispose() => _device.Dispose();
}
