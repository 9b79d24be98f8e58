using Oledd.Client;
using Oledd.Control.Images;
using Oledd.Control.Images.Formats;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Drawing;

/// <summary>An image file that has been read, but not yet fitted to a layer.</summary>
internal sealed class LoadedImage
{
    // A request may have 1 MiB, and base64 adds a third.
    private const int MostGreyBytes = 720 << 10;

    private readonly string _path;
    private readonly IEnumerable<GrayImage> _frames;
    private readonly Conversion _conversion;

    public LoadedImage(string path, Conversion still, Conversion moving, ArrayOptions array)
    {
        byte[] file = Input.ReadAll(path, mebibytes: 64);
        _path = path;
        _frames = Input.Naming(path, () => ImageFile.Decode(file, array, Output.Warn));
        IsAnimated = Input.Naming(path, () => _frames.Skip(1).Any());
        Size = Input.Naming(path, () => _frames.Select(frame => (frame.Width, frame.Height)).First());
        _conversion = IsAnimated ? moving : still;
    }

    public bool IsAnimated { get; }

    public (int Width, int Height) Size { get; }

    public Bitmap ToBitmap(int width, int height, PixelFormat target)
    {
        Bitmap picture = _conversion.Apply(_frames.First(), width, height, target);
        HintIfDark(picture.Data.ContainsAnyExcept((byte)0));
        return picture;
    }

    public BitmapItem ToItem(int width, int height, PixelFormat target)
    {
        (Bitmap Picture, TimeSpan Duration)[] frames = Input.Naming(_path, () => _frames.Select(Convert).ToArray());
        if (frames.Length > 1 && frames[0].Picture.Format.HasLevels
            && frames.Sum(frame => frame.Picture.Data.Length) > MostGreyBytes)
        {
            Output.Warn("the animation is too long to keep its greys; make it smaller, or play it with 'stream'");
            return ToItem(width, height, PixelFormat.Mono);
        }

        HintIfDark(frames.Any(frame => frame.Picture.Data.ContainsAnyExcept((byte)0)));
        var item = new BitmapItem { Width = width, Height = height, Layout = frames[0].Picture.Layout() };
        return IsAnimated
            ? item with { Frames = [.. frames.Select(Encode)] }
            : item with { Data = frames[0].Picture.Data.ToArray() };

        (Bitmap, TimeSpan) Convert(GrayImage frame) => (_conversion.Apply(frame, width, height, target), frame.Duration);

        static BitmapFrame Encode((Bitmap Picture, TimeSpan Duration) frame) =>
            new(frame.Picture.Data.ToArray(), frame.Duration);
    }

    private void HintIfDark(bool anyLit)
    {
        if (LogoHint.For(_frames.First(), _conversion) is string hint)
        {
            Output.Warn(hint);
        }
        else if (!anyLit)
        {
            string advice = _conversion.Invert ? "try it without --invert" : "--invert lights its dark parts";
            Output.Warn($"nothing in the picture is lit; {advice}");
        }
    }
}
