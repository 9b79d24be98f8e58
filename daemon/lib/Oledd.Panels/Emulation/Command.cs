namespace Oledd.Panels.Emulation;

/// <summary>A row of a datasheet's command table: opcodes, what they set, and how many bytes follow.</summary>
internal readonly record struct Command(byte First, byte Last, Register Target, int Arguments = 0)
{
    public Command(byte opcode, Register target, int arguments = 0)
        : this(opcode, opcode, target, arguments)
    {
    }
}
