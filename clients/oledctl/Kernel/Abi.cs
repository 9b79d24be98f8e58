using System.Runtime.InteropServices;
using static Oledd.Control.Kernel.CallKind;

namespace Oledd.Control.Kernel;

/// <summary>The system calls that can reach an I2C bus.</summary>
internal enum CallKind
{
    Open,
    OpenAt,
    OpenAt2,
    Access,
    AccessAt,
    Stat,
    LinkStat,
    StatAt,
    Statx,
    ListFolder,
    Dup,
    Fcntl,

    // The transfers come last: ioctl, the reads, and the writes.
    Ioctl,
    Read,
    ReadAt,
    ReadVector,
    ReadVectorAt,
    ReadVectorWithFlags,
    Write,
    WriteAt,
    WriteVector,
    WriteVectorAt,
    WriteVectorWithFlags,
}

internal static class CallKinds
{
    public static bool IsTransfer(this CallKind kind) => kind >= Ioctl;
}

/// <summary>How one kind of program calls the kernel. A 64-bit kernel also runs its family's 32-bit programs.</summary>
/// <param name="Id">Its AUDIT_ARCH value.</param>
/// <param name="Status">The size of its struct stat, and where st_mode, st_nlink and st_rdev are.</param>
internal sealed record Abi(
    uint Id, int PointerSize, (int Size, int Mode, int Links, int Device) Status, Dictionary<int, CallKind> Calls)
{
    /// <summary>Where the position of pread and pwrite begins. ARM starts a pair of registers at an even one.</summary>
    public int PositionArgument { get; private init; } = 3;

    /// <summary>The number of seccomp itself, for which the C library has no function.</summary>
    public static int SeccompCall => RuntimeInformation.ProcessArchitecture == Architecture.X64 ? 317 : 277;

    public static Abi[] OfThisMachine() => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 => [X64(), X86()],
        Architecture.Arm64 => [Arm64(), Arm() with { PositionArgument = 4 }],
        var other => throw new IOException($"'run' works on x86-64 and arm64, and this is {other}"),
    };

    private static Abi X64() => new(0xC000003E, 8, (144, 24, 16, 40), new()
    {
        [0] = Read,
        [1] = Write,
        [2] = Open,
        [4] = Stat,
        [6] = LinkStat,
        [16] = Ioctl,
        [17] = ReadAt,
        [18] = WriteAt,
        [19] = ReadVector,
        [20] = WriteVector,
        [21] = Access,
        [32] = Dup,
        [72] = Fcntl,
        [217] = ListFolder,
        [257] = OpenAt,
        [262] = StatAt,
        [269] = AccessAt,
        [295] = ReadVectorAt,
        [296] = WriteVectorAt,
        [327] = ReadVectorWithFlags,
        [328] = WriteVectorWithFlags,
        [332] = Statx,
        [437] = OpenAt2,
        [439] = AccessAt,
    });

    private static Abi Arm64() => new(0xC00000B7, 8, (128, 16, 20, 32), new()
    {
        [23] = Dup,
        [25] = Fcntl,
        [29] = Ioctl,
        [48] = AccessAt,
        [56] = OpenAt,
        [61] = ListFolder,
        [63] = Read,
        [64] = Write,
        [65] = ReadVector,
        [66] = WriteVector,
        [67] = ReadAt,
        [68] = WriteAt,
        [69] = ReadVectorAt,
        [70] = WriteVectorAt,
        [79] = StatAt,
        [286] = ReadVectorWithFlags,
        [287] = WriteVectorWithFlags,
        [291] = Statx,
        [437] = OpenAt2,
        [439] = AccessAt,
    });

    private static Abi X86() => new(0x40000003, 4, (96, 16, 20, 32), new(CommonTo32Bits())
    {
        [220] = ListFolder,
        [295] = OpenAt,
        [300] = StatAt,
        [307] = AccessAt,
        [333] = ReadVectorAt,
        [334] = WriteVectorAt,
        [378] = ReadVectorWithFlags,
        [379] = WriteVectorWithFlags,
        [383] = Statx,
    });

    private static Abi Arm() => new(0x40000028, 4, (104, 16, 20, 32), new(CommonTo32Bits())
    {
        [217] = ListFolder,
        [322] = OpenAt,
        [327] = StatAt,
        [334] = AccessAt,
        [361] = ReadVectorAt,
        [362] = WriteVectorAt,
        [392] = ReadVectorWithFlags,
        [393] = WriteVectorWithFlags,
        [397] = Statx,
    });

    private static Dictionary<int, CallKind> CommonTo32Bits() => new()
    {
        [3] = Read,
        [4] = Write,
        [5] = Open,
        [33] = Access,
        [41] = Dup,
        [54] = Ioctl,
        [55] = Fcntl,
        [145] = ReadVector,
        [146] = WriteVector,
        [180] = ReadAt,
        [181] = WriteAt,
        [195] = Stat,
        [196] = LinkStat,
        [221] = Fcntl,
        [437] = OpenAt2,
        [439] = AccessAt,
    };
}
