using Oledd.Graphics;
using Oledd.Graphics.Items;
using Oledd.Graphics.Pixels;

namespace Oledd.Layers.Reading;

/// <summary>Reads bitmaps and icons.</summary>
internal static class PictureReader
{
    // A shorter frame is stretched to this, so that no animation asks for endless redrawing.
    private static readonly TimeSpan ShortestFrame = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan DefaultFrame = TimeSpan.FromMilliseconds(100);

    public static BitmapItem ReadBitmap(Fields fields, Placement place, ItemBudget budget)
    {
        int width = place.Width ?? throw fields.Missing("width");
        int height = place.Height ?? throw fields.Missing("height");
        _ = fields.Format();
        BitmapItem item = fields.Objects("frames", LayerLimits.AnimationFrames) switch
        {
            null => new BitmapItem(ReadPicture(fields)),
            [] => throw fields.Conflict("frames", "must have at least one frame", fields.PathTo("frames[0]")),
            _ when fields.Raw("data") is not null => throw fields.Error("data", "cannot go with frames"),
            { } frames => new BitmapItem([.. frames.Select(ReadFrame)]),
        };

        // The width and height are those of the data, so the box grows with the scale.
        int scale = fields.Scale();
        return item with { Scale = scale, Place = place with { Width = width * scale, Height = height * scale } };

        Bitmap ReadPicture(Fields owner)
        {
            budget.AddFrame(owner, RawPixels.ByteCount(PixelFormat.Mono, width, height));
            return owner.Pixels(fields, width, height) ?? throw owner.Missing("data");
        }

        (Bitmap, TimeSpan) ReadFrame(Fields frame)
        {
            Bitmap picture = ReadPicture(frame);
            TimeSpan duration = Moment.Latest(frame.Duration("duration") ?? DefaultFrame, ShortestFrame);
            frame.RejectUnknown();
            return (picture, duration);
        }
    }

    public static BitmapItem ReadIcon(Fields fields)
    {
        string name = fields.Name("name") ?? throw fields.Missing("name");
        Bitmap picture = Icons.Find(name)
            ?? throw fields.Error("name", $"there is no icon {SafeText.Quote(name)}; {Names.Hint(name, Icons.Names)}");
        return new BitmapItem(picture) { Scale = fields.Scale() };
    }
}
