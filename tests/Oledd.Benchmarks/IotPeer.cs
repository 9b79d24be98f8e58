using System.Device.I2c;
using System.Diagnostics;
using System.Drawing;
using Iot.Device.Graphics;
using Iot.Device.Ssd13xx;
using Oledd.Graphics.Pixels;
using Bitmap = Oledd.Graphics.Bitmap;

namespace Oledd.Benchmarks;

/// <summary>
/// Shows base64 frames from standard input through Iot.Device.Bindings, and prints the seconds of each.
/// </summary>
internal static class IotPeer
{
    public static void Run()
    {
        BitmapImage.RegisterImageFactory(new BlankFrames());
        using var panel = new Ssd1306(I2cDevice.Create(new I2cConnectionSettings(1, 0x3C)), 128, 32);
        Console.WriteLine("ready");
        while (Console.ReadLine() is { } line)
        {
            using var image = new Frame(RawPixels.Decode(RawFormat.Mono, Convert.FromBase64String(line), 128, 32));
            long started = Stopwatch.GetTimestamp();
            panel.DrawBitmap(image);
            Console.WriteLine(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }

    private sealed class BlankFrames : IImageFactory
    {
        public BitmapImage CreateBitmap(int width, int height, Iot.Device.Graphics.PixelFormat pixelFormat) =>
            new Frame(new Bitmap(width, height));

        public BitmapImage CreateFromStream(Stream file) => throw new NotSupportedException();
    }

    /// <summary>The library's own images need Skia; drawing one on a panel only reads its pixels.</summary>
    private sealed class Frame(Bitmap pixels)
        : BitmapImage(pixels.Width, pixels.Height, pixels.Width * 4, Iot.Device.Graphics.PixelFormat.Format32bppArgb)
    {
        public override Color GetPixel(int x, int y) => pixels[x, y] ? Color.White : Color.Black;

        public override void SetPixel(int x, int y, Color color) => pixels[x, y] = color.GetBrightness() > 0.5;

        public override Span<byte> AsByteSpan() => throw new NotSupportedException();

        public override void SaveToStream(Stream stream, ImageFileType format) => throw new NotSupportedException();

        public override IGraphics GetDrawingApi() => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
        }
    }
}
