using Oledd.Client;
using Oledd.Graphics;

namespace Oledd.Control.Drawing;

internal static class Bitmaps
{
    /// <summary>The format of a bitmap's data. Null is the default, <c>mono</c>.</summary>
    public static PixelLayout? Layout(this Bitmap picture) => picture.Format.HasLevels ? PixelLayout.Gray4 : null;

    public static LayerFields WithFramebuffer(this LayerFields fields, Bitmap picture) =>
        fields with { Data = picture.Data.ToArray(), Layout = picture.Layout() };
}
