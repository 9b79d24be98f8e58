namespace Oledd.Control.Drawing;

internal enum Pattern
{
    /// <summary>Something of each of the others.</summary>
    Card,
    Border,
    Corners,
    Orientation,
    Checkerboard,
    AllOn,
}
