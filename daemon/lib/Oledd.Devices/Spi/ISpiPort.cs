namespace Oledd.Devices.Spi;

public interface ISpiPort : IDisposable
{
    /// <summary>Sends 8-bit words with CS# low, and raises it afterwards.</summary>
    void Write(ReadOnlySpan<byte> message);
}
