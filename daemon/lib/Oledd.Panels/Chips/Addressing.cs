using Oledd.Panels.Buses;
using Oledd.Panels.Planning;

namespace Oledd.Panels.Chips;

/// <summary>Each family's <see cref="Family.Address"/>.</summary>
internal static class Addressing
{
    private const byte HorizontalMode = 0x00;
    private const byte PageMode = 0x02;

    public static void Ssd130x(ref RamPointer pointer, Rect area, bool isWindow, ref AddressCommands commands)
    {
        if (isWindow)
        {
            EnterHorizontalMode(pointer, ref commands);
            pointer.SetWindow(area, Op.ColumnWindow, Op.PageWindow, ref commands);
        }
        else
        {
            EnterPageMode(pointer, ref commands);
            pointer.SetRun(area, [(byte)(Op.Page | area.Y)], startColumn: area.X, ref commands);
        }
    }

    /// <summary>These chips keep no start column apart from the pointer.</summary>
    public static void Sh110x(ref RamPointer pointer, Rect run, bool _, ref AddressCommands commands) =>
        pointer.SetRun(run, [(byte)(Op.Page | run.Y)], startColumn: run.Right, ref commands);

    public static void Sh1122(ref RamPointer pointer, Rect run, bool _, ref AddressCommands commands)
    {
        pointer.SetRun(run, [Op.Page, (byte)run.Y], startColumn: run.Right, ref commands);

        // The datasheet says both that the last column leads to the next row, and that it does not.
        if (run.Right == pointer.Addresses)
        {
            pointer = new RamPointer(pointer.Addresses);
        }
    }

    public static void Ssd1327(ref RamPointer pointer, Rect window, bool _, ref AddressCommands commands) =>
        pointer.SetWindow(window, GreyOp.ColumnWindow, GreyOp.RowWindow, ref commands);

    /// <summary>As arguments are data too, data for RAM has to follow an opcode.</summary>
    public static void Ssd1322(ref RamPointer pointer, Rect window, bool _, ref AddressCommands commands)
    {
        pointer.SetWindow(window, GreyOp.ColumnWindow, GreyOp.RowWindow, ref commands);
        commands.Add(GreyOp.WriteRam);
    }

    /// <summary>Each range is two stretches, and the opcode before the data is one more.</summary>
    public static long Ssd1322Cost(BusCosts bus, int bytes) =>
        bytes / RamPointer.BytesPerRange * (bus.Of(1) + bus.Of(2)) + bus.Of(1);

    private static void EnterHorizontalMode(in RamPointer pointer, ref AddressCommands commands)
    {
        if (pointer.Window.IsEmpty)
        {
            commands.Add(Op.AddressingMode, HorizontalMode);
        }
    }

    private static void EnterPageMode(in RamPointer pointer, ref AddressCommands commands)
    {
        if (pointer.IsInPageMode)
        {
            return;
        }

        // Page mode wraps at the "column end address" too, which a window may have lowered.
        if (pointer.Window.Right != pointer.Addresses)
        {
            EnterHorizontalMode(pointer, ref commands);
            commands.Add(Op.ColumnWindow, 0, (byte)(pointer.Addresses - 1));
        }

        commands.Add(Op.AddressingMode, PageMode);
    }
}
