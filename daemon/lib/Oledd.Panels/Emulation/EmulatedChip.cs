using System.Buffers.Binary;
using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>Decodes commands and data into registers and RAM, as the controller's datasheet describes.</summary>
internal sealed class EmulatedChip
{
    // Tells a partial display of row 0 alone from none.
    private const long IsPartial = 1 << 16;

    private readonly Controller _chip;
    private readonly Command?[] _commands = new Command?[256];

    // A register holds its command's arguments, the last in the lowest byte, or else the opcode itself.
    private readonly long[] _registers = new long[(int)Register.Lock + 1];
    private Command _pending;
    private byte _opcode;
    private int _argumentsToCome;
    private long _arguments;
    private bool _isWriting;

    public EmulatedChip(Controller chip, RuleBook rules)
    {
        (_chip, Rules) = (chip, rules);
        Family = EmulatedFamily.Of(chip);
        Ram = new DisplayRam(chip, Family, rules);
        Scroller = new Scroller(chip, this, rules);
        foreach (Command command in CommandTables.Of(chip))
        {
            _commands.AsSpan(command.First..(command.Last + 1)).Fill(command);
        }

        Reset();
    }

    /// <summary>Raised before a command takes effect, with what it sets and its last byte.</summary>
    public event Action<Register, int>? Executing;

    public RuleBook Rules { get; }

    public EmulatedFamily Family { get; }

    public DisplayRam Ram { get; }

    public Scroller Scroller { get; }

    public bool IsOn => this[OnOff] != 0xAE;

    public bool IsScrolling => this[Scroll] == 0x2F;

    /// <summary>A strict chip's scroll has no clock, so its picture stands one column off for as long.</summary>
    public bool IsAdrift => IsScrolling && !Rules.IsForgiving;

    public byte Status => (byte)(IsOn ? 0x00 : 0x40);

    public Mapping Mapping { get; private set; }

    public bool IsPumping => Has(Pump, Family.Pump.OnBit);

    private bool IsLocked => Has(Register.Lock, 0x04);

    public long this[Register register]
    {
        get => _registers[(int)register];
        private set => _registers[(int)register] = value;
    }

    public bool Has(Register register, int bit) => (this[register] & bit) != 0;

    /// <summary>What RES# does. RAM keeps its content.</summary>
    public void Reset()
    {
        Array.Clear(_registers);
        this[OnOff] = 0xAE;
        this[Contrast] = Family.ContrastAtReset;
        this[Multiplex] = _chip.Rows - 1;
        this[PinLayout] = 0x12;
        this[Pump] = Family.Pump.AtReset;
        (_argumentsToCome, _isWriting, Mapping) = (0, false, Family.ReadMapping(_chip, this));
        Ram.ResetCounters();
        Scroller.Reset();
    }

    /// <summary>Takes one I2C write: control bytes, each followed by one byte or by all the rest.</summary>
    public void TakeI2c(ReadOnlySpan<byte> message)
    {
        const byte continuation = 0x80;
        const byte data = 0x40;
        byte? control = null;
        foreach (byte value in message)
        {
            if (control is not { } current)
            {
                Rules.Always((value & ~(continuation | data)) == 0, "an invalid I2C control byte");
                control = value;
                continue;
            }

            Take(isData: (current & data) != 0, value);
            control = (current & continuation) == 0 ? current : null;
        }
    }

    public void Take(bool isData, byte value)
    {
        if (Family.TakesArgumentsAsData)
        {
            TakeWithArgumentsAsData(isData, value);
        }
        else if (isData)
        {
            TakeData(value);
        }
        else
        {
            TakeCommand(value);
        }
    }

    /// <summary>A new opcode is taken to abandon missing arguments, which the datasheet leaves open.</summary>
    private void TakeWithArgumentsAsData(bool isData, byte value)
    {
        if (!isData)
        {
            Rules.Require(_argumentsToCome == 0, "an opcode sent in place of an argument");
            (_argumentsToCome, _isWriting) = (0, false);
            TakeCommand(value);
        }
        else if (_isWriting)
        {
            TakeData(value);
        }
        else if (_argumentsToCome > 0)
        {
            TakeCommand(value);
        }
        else
        {
            Rules.Require(false, "data that follows neither an opcode with arguments nor 5C");
        }
    }

    private void TakeData(byte value)
    {
        Rules.Require(_argumentsToCome == 0, "data sent in the middle of a command");
        Rules.Require(!IsScrolling, "RAM written while scrolling");
        if (!IsLocked)
        {
            Ram.Write(value, Mapping);
        }
    }

    private void TakeCommand(byte value)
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
            Rules.Require(false, $"opcode {value:X2} is not in the {_chip.Name}'s table");
        }
        else if (command.Arguments == 0)
        {
            Execute(command.Target, value);
        }
        else
        {
            (_pending, _opcode, _argumentsToCome, _arguments) = (command, value, command.Arguments, 0);
        }
    }

    private void Execute(Register target, long value)
    {
        if (IsLocked && target != Register.Lock)
        {
            return;
        }

        int last = (byte)value;
        Executing?.Invoke(target, last);
        switch (target)
        {
            case ColumnLow or ColumnHigh when this[ReadModifyWrite] == 0xE0:
                Rules.Require(false, "a column set during read-modify-write");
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
            case Row:
                Ram.SetPage(last & 0x3F);
                break;
            case ColumnWindow:
                Ram.SetColumnWindow((byte)(value >> 8), last);
                break;
            case PageWindow:
                Ram.SetPageWindow((byte)(value >> 8), last);
                break;
            case AddressingMode:
                Rules.Require(last <= 2, "an invalid addressing mode");
                Ram.Mode = (DisplayRam.Walk)Math.Min(last & 3, 2);
                break;
            case PageOrVerticalMode:
                Ram.Mode = last == 0x20 ? DisplayRam.Walk.WithinPage : DisplayRam.Walk.Vertical;
                break;
            case ScrollSetUp:
                Scroller.SetUp(_opcode, ArgumentsIn(value));
                break;
            case ScrollOnce:
                Scroller.StepOnce(_opcode, ArgumentsIn(value));
                break;
            case Scroll when last == 0x2F:
                Scroller.Step();
                break;
            case Scroll:
                Scroller.Stop();
                break;
            case WriteRam:
                _isWriting = true;
                break;
            case DisplayMode:
                this[AllOn] = this[Inverse] = value;
                break;
            case PartialDisplay:
                value |= IsPartial;
                break;
            case EndPartialDisplay:
                this[PartialDisplay] = 0;
                break;
        }

        this[target] = value;
        if (target is Remap or SegmentOrder or CommonOrder)
        {
            Mapping = Family.ReadMapping(_chip, this);
        }

        if (target == Remap)
        {
            Ram.Mode = Mapping.IsVertical ? DisplayRam.Walk.Vertical : DisplayRam.Walk.Horizontal;
        }
    }

    private byte[] ArgumentsIn(long value)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        return bytes[^_pending.Arguments..];
    }
}
