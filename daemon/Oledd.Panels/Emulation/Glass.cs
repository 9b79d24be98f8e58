using Oledd.Graphics;
using static Oledd.Panels.Emulation.Register;

namespace Oledd.Panels.Emulation;

/// <summary>Follows each pixel back through its SEG and COM lines and the chip's registers to a bit of RAM.</summary>
internal sealed class Glass(PanelModel model, EmulatedChip chip)
{
    private readonly Controller _controller = model.Controller;

    /// <summary>Fading and blinking have no steady picture, so they are taken at their darkest.</summary>
    public bool IsFaded => (chip[Fade] & (_controller.HasWindows ? 0x20 : 0x80)) != 0;

    public Bitmap Read()
    {
        var picture = new Bitmap(model.Width, model.Height);
        for (int y = 0; y < model.Height; y++)
        {
            for (int x = 0; x < model.Width; x++)
            {
                (int across, int down) = model.IsReversed ? (model.Width - 1 - x, model.Height - 1 - y) : (x, y);
                (int segment, int common) = _controller.ScansColumns ? (down, across) : (across, down);
                picture[x, y] = IsLit(model.Bonding.Segment + segment, model.Bonding.Common + common);
            }
        }

        return picture;
    }

    private bool IsLit(int segment, int common)
    {
        if (LineOn(common) is not { } line)
        {
            return false;
        }

        // The CH1115 can swap its even and odd pads, and the SH1107 reverses its segments as it scans.
        segment ^= chip[SegmentPads] == 0xA3 ? 1 : 0;
        bool stored = _controller.ScansColumns
            ? chip.Ram[line, chip[SegmentOrder] == 0xA1 ? _controller.Rows - 1 - segment : segment]
            : chip.Ram[(segment + (chip.IsScrolling ? 1 : 0)) % _controller.Columns, line];
        return chip[AllOn] == 0xA5 || stored != (chip[Inverse] == 0xA7);
    }

    /// <summary>The line of RAM that a COM output shows, or null if the scan leaves it out.</summary>
    private int? LineOn(int common)
    {
        int lines = _controller.Rows;
        int mask = lines > 64 ? 0x7F : 0x3F;
        if (model.PinLayout is { } bonded && ((chip[PinLayout] ^ bonded) & 0x30) != 0)
        {
            common = common / 2 + common % 2 * (lines / 2);
        }

        int scanned = Math.Min((int)(chip[Multiplex] & mask) + 1, lines);
        int position = (chip[CommonOrder] & 0x08) == 0 ? common : scanned - 1 - common + lines;
        int step = (position + (int)(chip[DisplayOffset] & mask)) % lines;
        if (step >= scanned)
        {
            return null;
        }

        int zoomed = (chip[Zoom] & 1) == 0 ? step : step / 2;
        return (zoomed + (int)(chip[StartLine] & mask)) % lines;
    }
}
