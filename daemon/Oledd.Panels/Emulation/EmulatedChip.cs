using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>Decodes commands and data into registers and RAM, as the controller's datasheet describes.</summary>
internal sealed class EmulatedChip
{
    private readonly Controller _chip;
    private readonly RuleBook _rules;
    private readonly Action<Register, int> _check;
    private readonly Command?[] _commands = new Command?[256];

    // A register holds its command's arguments, the last in the lowest byte, or else the opcode itself.
    private readonly long[] _registers = new long[(int)Register.Lock + 1];
    private Command _pending;
    private int _argumentsToCome;
    private long _arguments;

    /// <param name="check">Called before each setting takes effect, to check it against the supplies.</param>
    public EmulatedChip(Controller chip, RuleBook rules, Action<Register, int> check)
    {
        (_chip, _rules, _check) = (chip, rules, check);
        Ram = new DisplayRam(chip, rules);
        foreach (Command command in CommandTables.Of(chip))
        {
            _commands.AsSpan(command.First..(command.Last + 1)).Fill(command);
        }
    }

    public DisplayRam Ram { get; }

    public bool IsOn => this[OnOff] != 0xAE;

    public bool IsScrolling => this[Scroll] == 0x2F;

    public bool IsPumping => _chip.HasWindows ? (this[Pump] & 0x04) != 0 : (this[Pump] & 0x01) != 0;

    private bool IsLocked => (this[Register.Lock] & 0x04) != 0;

    public long this[Register register]
    {
        get => _registers[(int)register];
        private set => _registers[(int)register] = value;
    }

    /// <summary>What RES# does. RAM keeps its content.</summary>
    public void Reset()
    {
        Array.Clear(_registers);
        this[OnOff] = 0xAE;
        this[Contrast] = _chip.HasWindows ? 0x7F : 0x80;
        this[Multiplex] = _chip.Rows - 1;
        this[PinLayout] = 0x12;
        this[Pump] = _chip.HasWindows ? 0x10 : 0x8B;
        _argumentsToCome = 0;
        Ram.ResetCounters();
    }

    public void TakeData(byte value)
    {
        _rules.Require(_argumentsToCome == 0, "data sent in the middle of a command");
        _rules.Require(!IsScrolling, "RAM written while scrolling");
        if (!IsLocked)
        {
            Ram.Write(value, mirrored: !_chip.ScansColumns && this[SegmentOrder] == 0xA1);
        }
    }

    public void TakeCommand(byte value)
    {
        if (_argumentsToCome > 0)
        {
            _arguments = (_arguments << 8) | value;
            if (--_argumentsToCome == 0)
            {
                Execute(_pending.Target, _arguments);
            }
        }
        else if (_commands[value] is not { } command)
        {
            _rules.Require(false, $"opcode {value:X2} is not in the {_chip.Name}'s table");
        }
        else if (command.Arguments == 0)
        {
            Execute(command.Target, value);
        }
        else
        {
            (_pending, _argumentsToCome, _arguments) = (command, command.Arguments, 0);
        }
    }

    private void Execute(Register target, long value)
    {
        if (IsLocked && target != Register.Lock)
        {
            return;
        }

        int last = (byte)value;
        _check(target, last);
        switch (target)
        {
            case ColumnLow or ColumnHigh when this[ReadModifyWrite] == 0xE0:
                _rules.Require(false, "a column set during read-modify-write");
                break;
            case ColumnLow:
                Ram.SetColumnBits(0x0F, last);
                break;
            case ColumnHigh:
                Ram.SetColumnBits(0xF0, last << 4);
                break;
            case Page:
                Ram.SetPage(last & 0x0F);
                break;
            case ColumnWindow:
                Ram.SetColumnWindow((byte)(value >> 8), last);
                break;
            case PageWindow:
                Ram.SetPageWindow((byte)(value >> 8), last);
                break;
            case AddressingMode when _chip.HasWindows:
                _rules.Require(last <= 2, "an invalid addressing mode");
                Ram.Mode = (DisplayRam.Walk)Math.Min(last & 3, 2);
                break;
            case AddressingMode:
                Ram.Mode = last == 0x20 ? DisplayRam.Walk.WithinPage : DisplayRam.Walk.Vertical;
                break;
            case ScrollOnce:
            case Scroll when last == 0x2F:
                Ram.ScrollOneColumn();
                break;
        }

        this[target] = value;
    }
}
