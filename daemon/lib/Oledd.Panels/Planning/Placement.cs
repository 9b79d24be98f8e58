using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Panels.Planning;

/// <summary>Puts a picture where the glass shows it in the chip's RAM.</summary>
internal sealed class Placement
{
    private readonly (int X, int Y) _offset;
    private readonly Bitmap? _wrapped;

    // The visible part of RAM: pages of a 1-bit chip, or rows of a grey one.
    private readonly byte[] _pages = [];
    private readonly Bitmap? _rows;

    public Placement(PanelSettings settings)
    {
        PanelModel model = settings.Model;
        Controller chip = model.Controller;
        _offset = (settings.FirstColumn, settings.RowOffset ?? 0);
        if (chip.WrapsOffsets && _offset != default)
        {
            _wrapped = new Bitmap(chip.Columns, chip.Rows);
            Visible = new Rect(0, 0, chip.Columns, chip.Pages);
        }
        else
        {
            // Here a row offset is the job of the display offset register. The glass may begin within an address.
            (int first, _offset.X) = Math.DivRem(_offset.X, chip.PixelsPerAddress);
            int addresses = (_offset.X + model.Width + chip.PixelsPerAddress - 1) / chip.PixelsPerAddress;
            Visible = new Rect(first, model.Origin.Page, addresses, model.Height / chip.RowsPerPage);
        }

        if (chip.Depth == 1)
        {
            _pages = new byte[Visible.Width * Visible.Height];
        }
        else
        {
            _rows = new Bitmap(Visible.Width * chip.PixelsPerAddress, Visible.Height, PixelFormat.OfDepth(chip.Depth));
        }
    }

    /// <summary>The column addresses and pages of RAM that hold the picture.</summary>
    public Rect Visible { get; }

    public void Place(Bitmap picture, RamImage ram)
    {
        ReadOnlySpan<byte> bytes = InChipOrder(picture);
        int length = bytes.Length / Visible.Height;
        for (int page = 0; page < Visible.Height; page++)
        {
            bytes.Slice(page * length, length).CopyTo(ram.Run(Visible.Y + page, Visible.X, Visible.Width));
        }
    }

    private ReadOnlySpan<byte> InChipOrder(Bitmap picture)
    {
        if (_rows is not null)
        {
            _rows.Draw(picture, _offset.X, 0);
            return _rows.Data;
        }

        PageLayout.FromBitmap(_wrapped is null ? picture : Wrap(picture, _wrapped), _pages);
        return _pages;
    }

    /// <summary>What the offset pushes past the right or bottom edge of RAM comes in at the left or top.</summary>
    private Bitmap Wrap(Bitmap picture, Bitmap wrapped)
    {
        (int x, int y) = _offset;
        wrapped.Draw(picture, x, y);
        wrapped.Draw(picture, x - wrapped.Width, y);
        wrapped.Draw(picture, x, y - wrapped.Height);
        wrapped.Draw(picture, x - wrapped.Width, y - wrapped.Height);
        return wrapped;
    }
}
