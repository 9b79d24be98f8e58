using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Oledd.Devices.Gpio;

/// <summary>The parts of linux/gpio.h, version 2, that are used here.</summary>
internal static class GpioAbi
{
    public const uint GetChipInfo = 0x8044B401;
    public const uint GetLineInfo = 0xC100B405;
    public const uint GetLines = 0xC250B407;
    public const uint SetConfig = 0xC110B40D;
    public const uint SetValues = 0xC010B40F;

    public const uint OutputValuesAttribute = 2;
    public const uint RisingEdgeEvent = 1;

    [Flags]
    public enum LineFlags : ulong
    {
        AsItIs = 0,
        Input = 1 << 2,
        Output = 1 << 3,
        BothEdges = (1 << 4) | (1 << 5),
        PullUp = 1 << 8,
        PullDown = 1 << 9,
    }

    [InlineArray(32)]
    public struct Name
    {
        private byte _first;

        public override readonly string ToString()
        {
            ReadOnlySpan<byte> bytes = this;
            int end = bytes.IndexOf((byte)0);
            return Encoding.ASCII.GetString(end < 0 ? bytes : bytes[..end]);
        }
    }

    [InlineArray(64)]
    public struct Offsets
    {
        private int _first;
    }

    [StructLayout(LayoutKind.Explicit, Size = 68)]
    public struct ChipInfo
    {
        [FieldOffset(32)] public Name Label;
        [FieldOffset(64)] public int LineCount;
    }

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct LineInfo
    {
        [FieldOffset(0)] public Name Name;
        [FieldOffset(32)] public Name Consumer;
        [FieldOffset(64)] public int Offset;
    }

    /// <summary>With the first of its ten attributes.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 272)]
    public struct LineConfig
    {
        [FieldOffset(0)] public LineFlags Flags;
        [FieldOffset(8)] public int AttributeCount;
        [FieldOffset(32)] public uint AttributeId;
        [FieldOffset(40)] public LineValues Attribute;
    }

    [StructLayout(LayoutKind.Explicit, Size = 592)]
    public struct LineRequest
    {
        [FieldOffset(0)] public Offsets Offsets;
        [FieldOffset(256)] public Name Consumer;
        [FieldOffset(288)] public LineConfig Config;
        [FieldOffset(560)] public int LineCount;
        [FieldOffset(588)] public int Descriptor;
    }

    [StructLayout(LayoutKind.Sequential)]
    public record struct LineValues(ulong Bits, ulong Mask);

    [StructLayout(LayoutKind.Explicit, Size = 48)]
    public struct LineEvent
    {
        [FieldOffset(0)] public long Nanoseconds;
        [FieldOffset(8)] public uint Kind;
    }
}
