using System.Runtime.InteropServices;

namespace Oledd.Base.Native;

/// <summary>The flags of open. Sockets and other new descriptors take the same two for blocking and exec.</summary>
public static class OpenMode
{
    public const int ReadOnly = 0, WriteOnly = 0x1, ReadWrite = 0x2;
    public const int Create = 0x40, Exclusive = 0x80, NoControllingTerminal = 0x100, NonBlocking = 0x800;
    public const int CloseOnExec = 0x80000, PathOnly = 0x200000;

    // ARM numbers these two differently from x86 and RISC-V.
    public static int FolderOnly => IsArm ? 0x4000 : 0x10000;

    public static int NoFollow => IsArm ? 0x8000 : 0x20000;

    private static bool IsArm => RuntimeInformation.ProcessArchitecture is Architecture.Arm or Architecture.Arm64;
}

/// <summary>The flags of the other calls that take a folder and a name.</summary>
[Flags]
public enum AtOptions
{
    None = 0,
    LinkItself = 0x100,
    EmptyPath = 0x1000,
}

public enum ProcessOption
{
    ParentDeathSignal = 1,
    Dumpable = 4,
    Subreaper = 36,
    NoNewPrivileges = 38,
}

public enum Signal
{
    HangUp = 1,
    Interrupt = 2,
    Quit = 3,
    Trap = 5,
    Kill = 9,
    User1 = 10,
    User2 = 12,
    BrokenPipe = 13,
    Alarm = 14,
    Terminate = 15,
    Child = 17,
    Continue = 18,
    Stop = 19,
    Suspend = 20,
    BackgroundOutput = 22,
    WindowChange = 28,
}

/// <summary>The requests of ptrace(2).</summary>
public enum TraceRequest
{
    ReadCode = 1,
    Continue = 7,
    ContinueToCall = 24,
    GetRegisters = 0x4204,
    Seize = 0x4206,
    StayStopped = 0x4208,
    GetMask = 0x420A,
    SetMask = 0x420B,
}
