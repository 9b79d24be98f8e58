using Oledd.Client;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;
using Oledd.Protocol;

namespace Oledd.Control.Viewing;

internal static class Screenshots
{
    /// <summary>A screenshot with all the levels that the panel has.</summary>
    public static Task<Screenshot> GetLevelsAsync(
        this OleddClient oled, PanelStatus status, CancellationToken cancel = default) =>
        status.Depth > 1 ? oled.GetScreenshotAsAsync(PixelLayout.Gray4, cancel) : oled.GetScreenshotAsync(cancel);

    /// <summary>The pixels of what <see cref="GetLevelsAsync"/> gave.</summary>
    public static Bitmap ToBitmap(this Screenshot shot)
    {
        RawFormat format = shot.Format == "gray4" ? RawFormat.Gray4 : RawFormat.Mono;
        return RawPixels.Decode(format, shot.Data, shot.Width, shot.Height, PixelFormat.Gray4);
    }
}
