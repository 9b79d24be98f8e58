namespace Oledd.Panels.Chips;

/// <summary>The opcodes that the driver sends. Where chips give one byte different meanings, each has a name.</summary>
internal static class Op
{
    public const byte ColumnLow = 0x00;
    public const byte ColumnHigh = 0x10;
    public const byte AddressingMode = 0x20;
    public const byte PageAddressing = 0x20;
    public const byte ColumnWindow = 0x21;
    public const byte PageWindow = 0x22;
    public const byte Fade = 0x23;
    public const byte ScrollRight = 0x2C;
    public const byte ScrollLeft = 0x2D;
    public const byte StopScroll = 0x2E;
    public const byte PumpVoltage = 0x30;
    public const byte DischargeLevel = 0x30;
    public const byte StartLineZero = 0x40;
    public const byte Contrast = 0x81;
    public const byte BankBrightness = 0x82;
    public const byte CurrentResistor = 0x82;
    public const byte ChargePump = 0x8D;
    public const byte PulseWidths = 0x91;
    public const byte SegmentsForward = 0xA0;
    public const byte SegmentsReversed = 0xA1;
    public const byte EvenSegmentsLeft = 0xA2;
    public const byte ScrollArea = 0xA3;
    public const byte ShowRam = 0xA4;
    public const byte NotInverted = 0xA6;
    public const byte Multiplex = 0xA8;
    public const byte CurrentReference = 0xAD;
    public const byte MasterConfiguration = 0xAD;
    public const byte DcDc = 0xAD;
    public const byte DisplayOff = 0xAE;
    public const byte DisplayOn = 0xAF;
    public const byte Page = 0xB0;
    public const byte CommonsForward = 0xC0;
    public const byte CommonsReversed = 0xC8;
    public const byte DisplayOffset = 0xD3;
    public const byte Clock = 0xD5;
    public const byte Zoom = 0xD6;
    public const byte AdaptivePowerSave = 0xD7;
    public const byte ColorAndPowerMode = 0xD8;
    public const byte Precharge = 0xD9;
    public const byte PinLayout = 0xDA;
    public const byte DeselectLevel = 0xDB;
    public const byte StartLine = 0xDC;
    public const byte PrechargeLevel = 0xDC;
    public const byte RowOverlap = 0xDC;
    public const byte SparePin = 0xDC;
    public const byte Nop = 0xE3;
    public const byte EndReadModifyWrite = 0xEE;
    public const byte CommandLock = 0xFD;
}
