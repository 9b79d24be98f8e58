namespace Oledd.Devices.Gpio;

/// <summary>GPIO lines that are set together.</summary>
public interface IOutputLines : IDisposable
{
    /// <summary>Bit 0 is the first line. These are the levels that the panel sees, before a pin's <c>!</c>.</summary>
    void Write(int levels);
}
