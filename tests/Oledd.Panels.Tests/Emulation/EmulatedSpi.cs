using Oledd.Devices.Spi;
using Oledd.Panels.Buses;

namespace Oledd.Panels.Emulation;

/// <summary>The chip's shift register: 8 bits and the D/C# line, or 9 bits with D/C first.</summary>
internal sealed class EmulatedSpi(EmulatedPanel panel) : ISpiPort
{
    public void Write(ReadOnlySpan<byte> message)
    {
        lock (panel.Gate)
        {
            long wireTime = BusCosts.Clocks(8 * message.Length, panel.Settings.SpiHz);
            ReadOnlySpan<byte> arrived = panel.Carry(message, wireTime);
            if (panel.Answers)
            {
                Shift(arrived);
            }

            panel.EndWrite(wasCut: arrived.Length < message.Length);
        }
    }

    public void Dispose()
    {
    }

    private void Shift(ReadOnlySpan<byte> message)
    {
        bool threeWire = panel.Settings.Bus == BusKind.Spi3;
        bool dataLine = !threeWire && panel.Levels.GetValueOrDefault(panel.Settings.DcPin!.Value);
        int wordSize = threeWire ? 9 : 8;
        int shifted = 0;
        int count = 0;
        foreach (byte value in message)
        {
            shifted = (shifted << 8) | value;
            count += 8;
            if (count >= wordSize)
            {
                count -= wordSize;
                int word = shifted >> count;
                panel.Module.Chip.Take(isData: threeWire ? (word & 0x100) != 0 : dataLine, (byte)word);
            }
        }
    }
}
