using Oledd.Panels.Models;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>Follows each pixel back through its SEG and COM lines and the chip's registers to its RAM.</summary>
internal sealed class Scanout(PanelModel model, EmulatedChip chip)
{
    private readonly Controller _controller = model.Controller;

    public Bitmap Read()
    {
        var picture = new Bitmap(model.Width, model.Height, model.Format);
        if (chip[DisplayMode] == chip.Family.AllOffOpcode)
        {
            return picture;
        }

        bool sideways = _controller.ScansColumns;
        (int segments, int commons) = sideways ? (model.Height, model.Width) : (model.Width, model.Height);
        int[] cells = new int[segments];
        bool reversesSegments = model.IsReversed != model.IsMirrored;
        for (int segment = 0; segment < segments; segment++)
        {
            cells[segment] = CellOn(model.Bonding.Segment + Turned(segment, segments, reversesSegments));
        }

        (bool allOn, bool inverse) = (chip[AllOn] == 0xA5, chip[Inverse] == 0xA7);
        DisplayRam ram = chip.Ram;
        for (int common = 0; common < commons; common++)
        {
            int? scanned = LineOn(model.Bonding.Common + Turned(common, commons, model.IsReversed));
            for (int segment = 0; scanned is { } line && segment < segments; segment++)
            {
                int stored = sideways ? ram[line, cells[segment]] : ram[cells[segment], line];
                int level = allOn ? Bitmap.FullLevel : inverse ? Bitmap.FullLevel - stored : stored;
                picture.SetLevel(sideways ? common : segment, sideways ? segment : common, level);
            }
        }

        return picture;
    }

    private static int Turned(int position, int count, bool isReversed) => isReversed ? count - 1 - position : position;

    /// <summary>The place within a line of RAM that a SEG output shows.</summary>
    private int CellOn(int segment)
    {
        // The SH1107 reverses its segments as it scans, and the CH1115 can swap its even and odd pads.
        if (_controller.ScansColumns)
        {
            return chip[SegmentOrder] == 0xA1 ? _controller.Rows - 1 - segment : segment;
        }

        int pad = chip[SegmentPads] == 0xA3 ? segment ^ 1 : segment;
        return (pad + (chip.IsAdrift ? 1 : 0)) % _controller.Columns;
    }

    /// <summary>The line of RAM that a COM output shows, or null if the scan leaves it out.</summary>
    private int? LineOn(int common)
    {
        int lines = _controller.Rows;
        int mask = lines > 64 ? 0x7F : 0x3F;
        if (model.PinLayout is { } bonded ? ((chip[PinLayout] ^ bonded) & 0x30) != 0 : !chip.Mapping.SuitsGreyGlass)
        {
            common = common / 2 + common % 2 * (lines / 2);
        }

        int scanned = Math.Min((int)(chip[Multiplex] & mask) + 1, lines);
        int position = chip.Mapping.ReversesCommons ? scanned - 1 - common + lines : common;
        if (chip.Mapping.ReversesCommons && _controller.Name == "SH1122")
        {
            // Drivers that reverse its scan all move the start line by 32, as its glass would be shifted otherwise.
            position += lines / 2;
        }

        int step = (position + (int)(chip[DisplayOffset] & mask)) % lines;
        if (step >= scanned || !IsInPartialDisplay(step))
        {
            return null;
        }

        int zoomed = chip.Has(Zoom, 1) ? step / 2 : step;
        return (chip.Scroller.RowAt(zoomed) + (int)(chip[StartLine] & mask)) % lines;
    }

    private bool IsInPartialDisplay(int row)
    {
        long rows = chip[PartialDisplay];
        return rows == 0 || (row >= ((rows >> 8) & 0x7F) && row <= (rows & 0x7F));
    }
}
