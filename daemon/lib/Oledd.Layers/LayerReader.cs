using Oledd.Graphics.Fonts;
using Oledd.Layers.Items;
using Oledd.Layers.Reading;

namespace Oledd.Layers;

/// <summary>
/// Applies what a user wrote to a layer of one panel, or throws a <see cref="FieldException"/>. Thread-safe.
/// The caller reads the name, and rejects unknown fields afterwards.
/// </summary>
public sealed class LayerReader(FontLibrary fonts, int panelWidth, int panelHeight, PixelFormat panelFormat)
{
    /// <summary>A field that is left out keeps its value, and one that is null goes back to its default.</summary>
    public Layer Set(Layer current, Fields fields)
    {
        Layer layer = current with
        {
            X = fields.Has("x") ? fields.Offset("x") ?? 0 : current.X,
            Y = fields.Has("y") ? fields.Offset("y") ?? 0 : current.Y,
            Width = fields.Has("width") ? fields.Size("width") : current.Width,
            Height = fields.Has("height") ? fields.Size("height") : current.Height,
            Z = fields.Has("z") ? fields.Whole("z", int.MinValue, int.MaxValue) ?? 0 : current.Z,
            Blend = fields.Has("blend") ? fields.Choice<Blend>("blend") ?? Blend.Opaque : current.Blend,
            Ink = fields.Has("ink") ? fields.Ink() ?? Bitmap.FullLevel : current.Ink,
            Visible = fields.Has("visible") ? fields.Flag("visible") ?? true : current.Visible,
            Page = fields.Has("page") ? fields.Name("page") : current.Page,
            Dwell = fields.Has("dwell") ? DwellIn(fields) : current.Dwell,
            Ttl = fields.Has("ttl") ? Finite(fields.Duration("ttl")) : current.Ttl,
            Transient = fields.Has("transient") ? fields.Flag("transient") ?? false : current.Transient,
            Items = fields.Has("items") ? ItemsIn(fields) : current.Items,
            When = LayerCondition.Read(fields, "when", current.When),
            Unless = LayerCondition.Read(fields, "unless", current.Unless),
            Repeat = fields.Has("repeat") ? fields.Repeat() : current.Repeat,
            Front = fields.Has("front") ? fields.Choice<Front>("front") : current.Front,
            StayWhen = LayerCondition.Read(fields, "stay-when", current.StayWhen),
            Wake = fields.Has("wake") ? fields.Flag("wake") ?? false : current.Wake,
            Activity = fields.Has("activity") ? fields.LiveValueList("activity") : current.Activity,
        };
        if (layer is { Repeat: not null, Items.HasRepeat: true })
        {
            fields.Report(fields.Error("repeat", "cannot go with items that repeat"));
        }

        if (layer is { Front: not null, Page: null })
        {
            const string cause = "needs a page; a layer without one shows whenever its conditions hold, at its z";
            fields.Report(fields.Conflict("front", cause, fields.PathTo("page")));
        }

        if (layer is { StayWhen: not null, Front: not Front.Stay })
        {
            fields.Report(fields.Error("stay-when", "needs a front of 'stay'"));
        }

        Rect area = layer.Area(panelWidth, panelHeight);
        Bitmap? given = fields.Pixels(fields, area.Width, area.Height, panelFormat);
        Bitmap? framebuffer = fields.Has("data") ? given : layer.Framebuffer;
        bool resized = framebuffer is not null && (framebuffer.Width, framebuffer.Height) != (area.Width, area.Height);
        return layer with { Framebuffer = resized ? CopyOf(framebuffer, area, PixelFormat.Mono) : framebuffer };
    }

    /// <summary>Writes a rectangle of the framebuffer, by default from (x, y) to the layer's far edges.</summary>
    public Layer Draw(Layer current, Fields fields)
    {
        Rect area = current.Area(panelWidth, panelHeight);
        (int x, int width) = Span(fields, "x", "width", area.Width);
        (int y, int height) = Span(fields, "y", "height", area.Height);
        Bitmap pixels = fields.Pixels(fields, width, height, panelFormat) ?? throw fields.Missing("data");
        if (width == area.Width && height == area.Height)
        {
            return current with { Framebuffer = pixels };
        }

        Bitmap framebuffer = CopyOf(current.Framebuffer, area, pixels.Format);
        framebuffer.Draw(pixels, x, y);
        return current with { Framebuffer = framebuffer };
    }

    private ItemList ItemsIn(Fields fields) =>
        fields.Try(() => ItemReader.ReadList(fields, fonts, panelFormat)) ?? ItemList.Empty;

    private static (int Start, int Length) Span(Fields fields, string startName, string lengthName, int whole)
    {
        int start = fields.Whole(startName, 0, whole - 1) ?? 0;
        int length = fields.Size(lengthName) ?? whole - start;
        return start + length <= whole
            ? (start, length)
            : throw fields.Error(lengthName, $"{length} from {start} on is outside the layer's {whole} pixels");
    }

    /// <param name="least">The format of the copy, unless the framebuffer has a deeper one.</param>
    private static Bitmap CopyOf(Bitmap? framebuffer, Rect area, PixelFormat least)
    {
        PixelFormat format = framebuffer?.Format.Depth > least.Depth ? framebuffer.Format : least;
        var copy = new Bitmap(area.Width, area.Height, format);
        if (framebuffer is not null)
        {
            copy.Draw(framebuffer, 0, 0);
        }

        return copy;
    }

    private static TimeSpan? DwellIn(Fields fields)
    {
        TimeSpan? dwell = fields.Duration("dwell");
        return dwell < TimeSpan.FromMilliseconds(100) ? fields.Refuse<TimeSpan?>("dwell", "at least 100ms") : dwell;
    }

    private static TimeSpan? Finite(TimeSpan? duration) => duration == Moment.Never ? null : duration;
}
