namespace Oledd.Feed.Sensors.Chips;

/// <summary>The CRC-8 that Sensirion's and Aosong's chips send after their data.</summary>
internal static class Checksum
{
    private const int Polynomial = 0x31;

    public static IOException Mismatch() => new("a reading had a wrong checksum: check the wiring and the model");

    /// <summary>Throws unless the last byte is the CRC of the others.</summary>
    public static void Verify(ReadOnlySpan<byte> message)
    {
        byte crc = 0xFF;
        foreach (byte value in message[..^1])
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (byte)(crc >= 0x80 ? (crc << 1) ^ Polynomial : crc << 1);
            }
        }

        if (crc != message[^1])
        {
            throw Mismatch();
        }
    }
}
