namespace Oledd.Control.Kernel;

/// <summary>Reads the registers of a traced thread that has stopped on its way to a signal's handler.</summary>
internal static unsafe class Registers
{
    private const int GeneralRegisters = 1;
    private const int RestartUnlessHandled = -512;
    private const int ThumbState = 0x20;

    /// <summary>The interrupted call and its first argument; null unless it is one of the filter's.</summary>
    public static (CallKind Kind, int Descriptor)? InterruptedCall(int thread, Abi[] abis)
    {
        long* wide = stackalloc long[64];
        var narrow = (int*)wide;
        nint* buffer = stackalloc nint[] { (nint)wide, 64 * sizeof(long) };
        if (Libc.Trace(TraceRequest.GetRegisters, thread, GeneralRegisters, buffer) < 0)
        {
            return null;
        }

        // The size tells the kind of program. On x86 the call's result says that it was interrupted. On ARM the kernel
        // has already stepped back to the instruction that makes the call.
        (Abi? abi, int number, int first) = buffer[1] switch
        {
            216 when wide[10] == RestartUnlessHandled => (abis[0], (int)wide[15], (int)wide[14]),
            68 when narrow[6] == RestartUnlessHandled => (abis[1], narrow[11], narrow[0]),
            272 when CodeAt(thread, wide[32]) == 0xD4000001 => (abis[0], (int)wide[8], (int)wide[0]),
            72 when IsArmCall(CodeAt(thread, (uint)narrow[15]), narrow[16]) => (abis[1], narrow[7], narrow[0]),
            _ => default,
        };
        return abi is not null && abi.Calls.TryGetValue(number, out CallKind kind) ? (kind, first) : null;
    }

    private static bool IsArmCall(uint code, int state) =>
        (state & ThumbState) != 0 ? (ushort)code == 0xDF00 : code == 0xEF000000;

    private static uint CodeAt(int thread, long address) =>
        (uint)Libc.Trace(TraceRequest.ReadCode, thread, (nint)address, null);
}
