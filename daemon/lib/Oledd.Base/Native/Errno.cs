namespace Oledd.Base.Native;

/// <summary>The kernel's error numbers, which are the same on x86, ARM and RISC-V.</summary>
public enum Errno
{
    None = 0,
    NotPermitted = 1,
    NoEntry = 2,
    Interrupted = 4,
    NoDeviceOrAddress = 6,
    TryAgain = 11,
    AccessDenied = 13,
    Busy = 16,
    NoDevice = 19,
    Invalid = 22,
    WrongKindOfFile = 25,
    MessageTooLong = 90,
    NotSupported = 95,
    ShutDown = 108,
    TimedOut = 110,
    RemoteIo = 121,
}
