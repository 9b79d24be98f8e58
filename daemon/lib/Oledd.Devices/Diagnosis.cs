using System.Globalization;

namespace Oledd.Devices;

/// <summary>Turns the kernel's error numbers into the likely cause and its cure.</summary>
internal static class Diagnosis
{
    public static IOException OfOpening(string path, Errno error) => new(error switch
    {
        Errno.NoEntry or Errno.NoDevice or Errno.NoDeviceOrAddress => $"{path} does not exist: {HowToGet(path)}",
        Errno.AccessDenied => $"no permission to open {path}: add the daemon's user to the group that owns it",
        Errno.NotPermitted => $"no permission to open {path}: allow it in the service's or container's devices",
        _ => $"cannot open {path}: {error.Message()}",
    });

    public static IOException OfI2c(string path, int address, Errno error) => new(error switch
    {
        Errno.NoDeviceOrAddress or Errno.RemoteIo when address >= 0x70 =>
            $"nothing answers at address 0x{address:x2} on {path}: check the multiplexer's wiring and mux-address",
        Errno.NoDeviceOrAddress or Errno.RemoteIo =>
            $"nothing answers at address 0x{address:x2} on {path}: check the wiring, or try 0x{address ^ 1:x2}",
        Errno.Busy when address >= 0x70 =>
            $"a kernel driver runs the multiplexer on {path}: name its channel's own /dev/i2c-N, with no mux keys",
        Errno.Busy =>
            $"a kernel driver holds address 0x{address:x2} on {path}: remove its overlay, or unbind the driver",
        Errno.TimedOut => $"{path} timed out: something holds SDA or SCL low; check the wiring and pull-up resistors",
        Errno.TryAgain => $"{path} lost arbitration: noise on the wires, or a second master on the bus",
        _ => OfTransfer(path, error).Message,
    });

    public static IOException OfTransfer(string path, Errno error) => new(error switch
    {
        Errno.NoDevice or Errno.ShutDown => $"{path} has gone: its adapter was unplugged or its driver removed",
        Errno.MessageTooLong => $"{path} refuses messages this long: set max-transfer to spidev's bufsiz",
        _ => $"a transfer on {path} failed ({error.Message()}): check the wiring",
    });

    public static IOException OfLine(string line, string consumer, Errno error) => new(error switch
    {
        Errno.Busy when consumer.Length > 0 =>
            $"GPIO line {line} is busy, held by \"{consumer}\": stop that program or overlay, or use another pin",
        Errno.Busy => $"GPIO line {line} is busy: stop the program or overlay that holds it, or use another pin",
        Errno.NoDeviceOrAddress => $"GPIO line {line} has no interrupt, which a button needs: use another pin",
        _ => $"cannot use GPIO line {line}: {error.Message()}",
    });

    /// <summary>System.Device.Gpio keeps the number only in its message, which begins "Error 121".</summary>
    public static Errno ErrorIn(IOException failure)
    {
        string digits = string.Concat(failure.Message.Skip("Error ".Length).TakeWhile(char.IsAsciiDigit));
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) ? (Errno)number : Errno.NoDevice;
    }

    private static string HowToGet(string path) => path switch
    {
        _ when path.Contains("i2c", StringComparison.Ordinal) =>
            "I2C is not enabled (on a Raspberry Pi: raspi-config nonint do_i2c 0), or i2c-dev is not loaded",
        _ when path.Contains("spidev", StringComparison.Ordinal) =>
            "SPI is not enabled (on a Raspberry Pi: raspi-config nonint do_spi 0), or has no such chip select",
        _ => "oledd --detect lists the devices that do",
    };
}
