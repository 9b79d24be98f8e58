using Oledd.Panels.Chips;
using Oledd.Panels.Models;

namespace Oledd.Panels.Planning;

/// <summary>Puts a picture where the glass shows it in the chip's RAM.</summary>
internal sealed class Placement
{
    private readonly Family _family;

    // Where the picture begins within the visible area, and that area's size, in pixels.
    private readonly (int X, int Y) _offset;
    private readonly (int Width, int Height) _size;
    private Bitmap? _fitted;

    public Placement(PanelSettings settings)
    {
        PanelModel model = settings.Model;
        Controller chip = model.Controller;
        _family = chip.Family;
        _offset = (settings.FirstColumn, settings.RowOffset ?? 0);
        if (chip.WrapsOffsets && _offset != default)
        {
            Visible = new Rect(0, 0, chip.ColumnAddresses, chip.Pages);
        }
        else
        {
            // Here a row offset is the job of the display offset register. The glass may begin within an address.
            (int first, int within) = Math.DivRem(_offset.X, _family.PixelsPerAddress);
            int addresses = (within + model.Width + _family.PixelsPerAddress - 1) / _family.PixelsPerAddress;
            Visible = new Rect(first, model.Origin.Page, addresses, model.Height / _family.RowsPerPage);
            _offset = (within, 0);
        }

        _size = (Visible.Width * _family.PixelsPerAddress, Visible.Height * _family.RowsPerPage);
    }

    /// <summary>The column addresses and pages of RAM that hold the picture.</summary>
    public Rect Visible { get; }

    public void Place(Bitmap picture, RamImage ram)
    {
        bool fits = _offset == default && (picture.Width, picture.Height) == _size && picture.Format == _family.Format;
        _family.Pack(fits ? picture : Fit(picture), ram, Visible);
    }

    /// <summary>What the offset pushes past the right or bottom edge of RAM comes in at the left or top.</summary>
    private Bitmap Fit(Bitmap picture)
    {
        _fitted ??= new Bitmap(_size.Width, _size.Height, _family.Format);
        (int x, int y) = _offset;
        _fitted.Draw(picture, x, y);
        _fitted.Draw(picture, x - _size.Width, y);
        _fitted.Draw(picture, x, y - _size.Height);
        _fitted.Draw(picture, x - _size.Width, y - _size.Height);
        return _fitted;
    }
}
