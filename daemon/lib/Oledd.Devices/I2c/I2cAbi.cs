using System.Runtime.InteropServices;

namespace Oledd.Devices.I2c;

/// <summary>The ioctls of linux/i2c-dev.h.</summary>
public enum I2cRequest : uint
{
    Retries = 0x0701,
    Timeout = 0x0702,
    Address = 0x0703,
    TenBits = 0x0704,
    Functions = 0x0705,
    ForcedAddress = 0x0706,
    Transfer = 0x0707,
    ErrorChecking = 0x0708,
    Smbus = 0x0720,
}

/// <summary>The transaction sizes of linux/i2c.h, in their order.</summary>
public enum SmbusKind : uint
{
    Quick,
    Byte,
    ByteData,
    WordData,
    Call,
    Block,
    OldI2cBlock,
    BlockCall,
    I2cBlock,
}

/// <summary><c>struct i2c_smbus_ioctl_data</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct SmbusRequest(byte Reads, byte Command, SmbusKind Kind, nint Data);
