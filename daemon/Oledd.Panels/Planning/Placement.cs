using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Panels.Planning;

/// <summary>Puts a picture where the glass shows it in the chip's RAM.</summary>
internal sealed class Placement
{
    private readonly (int X, int Y) _offset;
    private readonly Bitmap? _wrapped;
    private readonly byte[] _pages;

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
            // Here a row offset is the job of the display offset register.
            Visible = new Rect(_offset.X, model.Origin.Page, model.Width, model.Height / 8);
        }

        _pages = new byte[Visible.Width * Visible.Height];
    }

    /// <summary>The columns and pages of RAM that hold the picture.</summary>
    public Rect Visible { get; }

    public void Place(Bitmap picture, RamImage ram)
    {
        PageLayout.FromBitmap(_wrapped is null ? picture : Wrap(picture, _wrapped), _pages);
        for (int page = 0; page < Visible.Height; page++)
        {
            _pages.AsSpan(page * Visible.Width, Visible.Width).CopyTo(ram.Page(Visible.Y + page)[Visible.X..]);
        }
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
