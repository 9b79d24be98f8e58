namespace Oledd.Graphics.Items;

/// <summary>A picture, or pictures of one size that play in a loop.</summary>
public sealed record BitmapItem : Item
{
    private readonly (Bitmap Picture, TimeSpan Duration)[] _frames;
    private readonly TimeSpan _loop;
    private readonly int _content;

    public BitmapItem(Bitmap picture)
        : this([(picture, Moment.Never)])
    {
    }

    /// <param name="frames">One that lasts for <see cref="Moment.Never"/> ends the animation.</param>
    public BitmapItem((Bitmap Picture, TimeSpan Duration)[] frames)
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

    internal override Extent Measure(int width, int height, DrawContext context) => new(Width, Height);

    private protected override void Paint(Canvas canvas, Rect box, DrawContext context)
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
