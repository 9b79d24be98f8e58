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
    Fault = 14,
    Busy = 16,
    AlreadyExists = 17,
    NoDevice = 19,
    NotAFolder = 20,
    Invalid = 22,
    NotSeekable = 29,
    ReadOnlyFileSystem = 30,
    BrokenPipe = 32,
    Protocol = 71,
    MessageTooLong = 90,
    NotSupported = 95,
    ShutDown = 108,
    TimedOut = 110,
    RemoteIo = 121,
}
