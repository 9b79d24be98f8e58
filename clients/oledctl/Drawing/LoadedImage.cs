using Oledd.Client;
using Oledd.Control.Images;
using Oledd.Control.Terminal;
using Oledd.Graphics;

namespace Oledd.Control.Drawing;

/// <summary>An image file that has been read, but not yet fitted to a layer.</summary>
internal sealed class LoadedImage
{
    private readonly string _path;
    private readonly IEnumerable<GrayImage> _frames;
    private readonly Conversion _conversion;

    public LoadedImage(string path, Conversion still, Conversion moving)
    {
        byte[] file = Input.ReadAll(path, mebibytes: 64);
        _path = path;
        _frames = Input.Naming(path, () => ImageFile.Decode(file));
        IsAnimated = Input.Naming(path, () => _frames.Skip(1).Any());
        Size = Input.Naming(path, () => _frames.Select(frame => (frame.Width, frame.Height)).First());
        _conversion = IsAnimated ? moving : still;
    }

    public bool IsAnimated { get; }

    public (int Width, int Height) Size { get; }

    public Bitmap ToBitmap(int width, int height)
    {
        Bitmap picture = _conversion.Apply(_frames.First(), width, height);
        HintIfDark(picture.Data.ContainsAnyExcept((byte)0));
        return picture;
    }

    public BitmapItem ToItem(int width, int height)
    {
        var item = new BitmapItem { Width = width, Height = height };
        BitmapFrame[] frames = Input.Naming(_path, () => _frames.Select(Convert).ToArray());
        HintIfDark(frames.Any(frame => frame.Data.ContainsAnyExcept((byte)0)));
        return IsAnimated ? item with { Frames = frames } : item with { Data = frames[0].Data };

        BitmapFrame Convert(GrayImage frame) =>
            new(_conversion.Apply(frame, width, height).Data.ToArray(), frame.Duration);
    }

    private void HintIfDark(bool anyLit)
    {
        if (!anyLit)
        {
            string advice = _conversion.Invert ? "try it without --invert" : "--invert lights its dark parts";
            Output.Warn($"nothing in the picture is lit; {advice}");
        }
    }
}
