namespace Oledd.Panels.Emulation;

/// <summary>
/// Tells where a program's frames end. A frame is a sweep: data that fills the window, or else the glass, in order.
/// </summary>
internal sealed class FrameWatch(PanelModel model, EmulatedChip chip)
{
    private int _swept;
    private bool _finishesSweeps = true;

    /// <summary>Whether a sweep is under way, in a program that finished its last one.</summary>
    public bool ExpectsMore => _swept > 0 && _finishesSweeps;

    /// <summary>Whether a sweep of all the glass has ended since the picture was last taken.</summary>
    public bool HasWholeFrame { get; private set; }

    public void NoteWrite(int column, int page)
    {
        Rect glass = GlassInRam();
        bool hasWindow = chip.Family.HasWindows && chip.Ram.Mode != DisplayRam.Walk.WithinPage;
        Rect area = hasWindow ? chip.Ram.Window.Intersect(glass) : glass;
        (int x, int y) = (column - area.X, page - area.Y);
        if (x < 0 || x >= area.Width || y < 0 || y >= area.Height)
        {
            return;
        }

        int index = chip.Ram.Mode == DisplayRam.Walk.Vertical ? x * area.Height + y : y * area.Width + x;
        if (index != _swept)
        {
            (_swept, _finishesSweeps) = (0, false);
        }

        if (index == _swept && ++_swept == area.Width * area.Height)
        {
            (_swept, _finishesSweeps) = (0, true);
            HasWholeFrame |= area == glass;
        }
    }

    public void NoteTaken()
    {
        _finishesSweeps &= _swept == 0 || HasWholeFrame;
        HasWholeFrame = false;
    }

    private Rect GlassInRam()
    {
        (int across, int down) = (model.Controller.Family.PixelsPerAddress, model.Controller.Family.RowsPerPage);
        int scanned = model.Controller.ScansColumns ? model.Height : (int)chip[Register.Multiplex] + 1;
        int pages = (Math.Min(model.Height, scanned) + down - 1) / down;
        return new Rect(model.Origin.Column / across, model.Origin.Page, model.Width / across, pages);
    }
}
