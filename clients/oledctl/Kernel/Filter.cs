using System.Runtime.InteropServices;

namespace Oledd.Control.Kernel;

/// <summary>
/// The seccomp filter, which picks the calls that oledctl sees. It can't read a path or tell what a descriptor is. So
/// it traps every path, and buses get descriptors from a reserved range, which leaves other reads and writes alone.
/// </summary>
internal static class Filter
{
    private const ushort Load = 0x20;
    private const ushort JumpIfEqual = 0x15;
    private const ushort JumpIfAtLeast = 0x35;
    private const ushort JumpIfAnyBit = 0x45;
    private const ushort Return = 0x06;

    private static Instruction Allow => new(Return, 0x7FFF0000);

    private static Instruction Trap => new(Return, 0x7FC00000);

    /// <summary>The highest descriptors that select() and the limit on open files allow.</summary>
    public static (int First, int End) ReservedDescriptors()
    {
        const int openFiles = 7;
        Span<nuint> limits = [1024, 1024];
        _ = Libc.GetLimit(openFiles, limits);
        int end = (int)Math.Min(limits[0], 1024);
        return (end - Math.Min(64, end / 4), end);
    }

    public static Instruction[] Build(CallKind[] leftAlone)
    {
        // The offsets in struct seccomp_data.
        const uint number = 0;
        const uint architecture = 4;
        (int, int) reserved = ReservedDescriptors();
        List<Instruction> program = [new(Load, architecture)];
        foreach (Abi abi in Abi.OfThisMachine())
        {
            IEnumerable<Instruction> calls = abi.Calls
                .Where(call => !leftAlone.Contains(call.Value))
                .SelectMany(call => If((uint)call.Key, For(call.Value, reserved)));
            program.AddRange(If(abi.Id, [new(Load, number), .. calls, Allow]));
        }

        return [.. program, Allow];
    }

    private static Instruction[] For(CallKind kind, (int First, int End) reserved) => kind switch
    {
        >= CallKind.Read or CallKind.Dup or CallKind.Fcntl => TrapBetween(argument: 0, reserved.First, reserved.End),
        CallKind.Ioctl => TrapBetween(argument: 1, 0x0700, 0x0800),
        CallKind.StatAt => TrapUnlessFstat(flags: 3),
        CallKind.Statx => TrapUnlessFstat(flags: 2),
        _ => [Trap],
    };

    private static Instruction[] If(uint value, Instruction[] then) =>
        [new(JumpIfEqual, value, skipIfFalse: checked((byte)then.Length)), .. then];

    private static Instruction[] TrapBetween(int argument, int first, int end) =>
    [
        LoadArgument(argument),
        new(JumpIfAtLeast, (uint)first, skipIfFalse: 2),
        new(JumpIfAtLeast, (uint)end, skipIfTrue: 1),
        Trap,
        Allow,
    ];

    private static Instruction[] TrapUnlessFstat(int flags) =>
        [LoadArgument(flags), new(JumpIfAnyBit, (uint)AtOptions.EmptyPath, skipIfTrue: 1), Trap, Allow];

    private static Instruction LoadArgument(int index) => new(Load, (uint)(16 + 8 * index));

    /// <summary>A step of classic BPF.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal readonly struct Instruction(ushort operation, uint operand, byte skipIfTrue = 0, byte skipIfFalse = 0)
    {
        private readonly ushort _operation = operation;
        private readonly byte _skipIfTrue = skipIfTrue;
        private readonly byte _skipIfFalse = skipIfFalse;
        private readonly uint _operand = operand;
    }
}
