using Oledd.Graphics.Pixels;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>A picture, or pictures of one size that play in a loop.</summary>
internal sealed record BitmapItem : Item
{
    private static readonly Quota Frames = new("frames", 4 * LayerLimits.AnimationFrames, BytesEach: 96);

    // Counted at 1 bit a pixel, so that a layer that one panel takes fits any other.
    private static readonly Quota PixelBytes = new("bytes of bitmaps", 1 << 20, BytesEach: 1);

    // A shorter frame is stretched to this, so that no animation asks for endless redrawing.
    private static readonly TimeSpan ShortestFrame = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan DefaultFrame = TimeSpan.FromMilliseconds(100);

    private readonly (Bitmap Picture, TimeSpan Duration)[] _frames;
    private readonly TimeSpan _loop;
    private readonly int _content;

    /// <param name="frames">One that lasts for <see cref="Moment.Never"/> ends the animation.</param>
    private BitmapItem((Bitmap Picture, TimeSpan Duration)[] frames)
    {
        _frames = frames;
        var hash = new HashCode();
        foreach ((Bitmap picture, TimeSpan duration) in frames)
        {
            _loop = _loop.Plus(duration);
            hash.AddBytes(picture.Data);
        }

        _content = hash.ToHashCode();
    }

    public int Scale { get; init; } = 1;

    private int Width => _frames[0].Picture.Width * Scale;

    private int Height => _frames[0].Picture.Height * Scale;

    public static BitmapItem Read(Fields fields, ItemContext context)
    {
        int width = context.Place.Width ?? throw fields.Missing("width");
        int height = context.Place.Height ?? throw fields.Missing("height");
        (Bitmap, TimeSpan)[] frames = fields.Objects("frames", LayerLimits.AnimationFrames) switch
        {
            null => [(ReadPicture(fields), Moment.Never)],
            [] => throw fields.Conflict("frames", "must have at least one frame", fields.PathTo("frames[0]")),
            _ when fields.Raw("data") is not null => throw fields.Error("data", "cannot go with frames"),
            { } list => [.. list.Select(ReadFrame)],
        };

        // The width and height are those of the data, so the box grows with the scale.
        int scale = fields.Scale();
        Placement place = context.Place with { Width = width * scale, Height = height * scale };
        return new BitmapItem(frames) { Scale = scale, Place = place };

        Bitmap ReadPicture(Fields frame)
        {
            context.Budget.Spend(Frames, 1, frame, "data");
            int monoBytes = RawPixels.ByteCount(RawFormat.Mono, width, height);
            context.Budget.Spend(PixelBytes, monoBytes, frame, "data");
            Bitmap picture = frame.Pixels(fields, width, height, context.PanelFormat) ?? throw frame.Missing("data");
            context.Budget.Hold(picture.Data.Length - monoBytes);
            return picture;
        }

        (Bitmap, TimeSpan) ReadFrame(Fields frame)
        {
            Bitmap picture = ReadPicture(frame);
            TimeSpan duration = Moment.Latest(frame.Duration("duration") ?? DefaultFrame, ShortestFrame);
            frame.RejectUnknown();
            return (picture, duration);
        }
    }

    public override Extent Measure(int width, int height, DrawContext context) => new(Width, Height);

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Rect area = Place.Aligned(box, Width, Height);
        canvas.Draw(_frames.Length == 1 ? _frames[0].Picture : CurrentFrame(context), area.X, area.Y, Scale);
    }

    private Bitmap CurrentFrame(DrawContext context)
    {
        var position = TimeSpan.FromTicks(context.AgeOf(_content).Ticks % _loop.Ticks);
        int index = 0;
        TimeSpan end = _frames[0].Duration;
        while (end <= position)
        {
            end = end.Plus(_frames[++index].Duration);
        }

        context.RedrawIn(end == Moment.Never ? end : end - position);
        return _frames[index].Picture;
    }
}
