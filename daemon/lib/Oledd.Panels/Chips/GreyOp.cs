namespace Oledd.Panels.Chips;

/// <summary>The opcodes of the SSD1322 and SSD1327, where they differ from <see cref="Op"/>.</summary>
internal static class GreyOp
{
    public const byte ApplyGreyTable = 0x00;
    public const byte ColumnWindow = 0x15;
    public const byte WriteRam = 0x5C;
    public const byte RowWindow = 0x75;
    public const byte Remap = 0xA0;
    public const byte StartLine = 0xA1;
    public const byte DisplayOffset = 0xA2;
    public const byte EndPartialDisplay = 0xA9;
    public const byte CoreRegulator = 0xAB;
    public const byte Phases = 0xB1;
    public const byte Nop = 0xB2;
    public const byte Clock = 0xB3;
    public const byte EnhancementA = 0xB4;
    public const byte SparePins = 0xB5;
    public const byte SecondPrecharge = 0xB6;
    public const byte GreyTable = 0xB8;
    public const byte Ssd1322PrechargeLevel = 0xBB;
    public const byte Ssd1327PrechargeLevel = 0xBC;
    public const byte DeselectLevel = 0xBE;
    public const byte ContrastCurrent = 0xC1;
    public const byte MasterCurrent = 0xC7;
    public const byte Multiplex = 0xCA;
    public const byte EnhancementB = 0xD1;
    public const byte FunctionB = 0xD5;
}
