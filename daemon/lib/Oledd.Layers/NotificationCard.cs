using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Items;
using Oledd.Layers.Templates;

namespace Oledd.Layers;

/// <summary>
/// The look of a notification: a heading, a message, and a progress bar at the foot. On 64 rows each keeps to a band
/// of yellow and blue glass, whichever way up that is.
/// </summary>
public sealed class NotificationCard
{
    private const int BandHeight = SafeArea.Band - 2 * SafeArea.Margin;
    private const int Gap = 3;

    private static readonly Placement Middle = new() { Valign = Valign.Middle };

    private readonly FontLibrary _fonts;
    private readonly int _panelHeight;
    private readonly List<Item> _items = [];

    // What the parts so far have left.
    private Rect _free;

    private NotificationCard(FontLibrary fonts, int panelWidth, int panelHeight)
    {
        (_fonts, _panelHeight) = (fonts, panelHeight);
        _free = new Rect(0, 0, panelWidth, panelHeight).Inset(SafeArea.Margin, SafeArea.Margin);
    }

    public static IReadOnlyList<string> IconNames => Icons.Names;

    private bool IsTall => _panelHeight >= 4 * SafeArea.Band;

    private int Spacing => IsTall ? 2 * SafeArea.Margin : 1;

    /// <param name="icon">One of <see cref="IconNames"/>; any other is left out.</param>
    public static Layer Create(
        string? title, string? text, string? icon, int? progressPercent, bool critical,
        FontLibrary fonts, int panelWidth, int panelHeight)
    {
        var card = new CardItem(fonts, () => LayOut(title, text, icon, progressPercent, critical, Blank()))
        {
            Place = default,
        };
        return new Layer("notification") { Items = new ItemList([card]) };

        NotificationCard Blank() => new(fonts, panelWidth, panelHeight);
    }

    private static List<Item> LayOut(
        string? title, string? text, string? icon, int? progressPercent, bool critical, NotificationCard card)
    {
        (title, text) = (Tidy(title)?.ReplaceLineEndings(" "), Tidy(text));
        Bitmap? picture = Icons.Find(icon ?? (critical ? "warning" : ""));
        if (progressPercent is { } percent)
        {
            card.AddProgress(percent, labelled: text is not null);
            text ??= $"{percent}%";
        }

        if (card._panelHeight < 2 * SafeArea.Band)
        {
            string line = title is null || text is null ? title + text : $"{title}: {text}";
            card.AddHeading(line.ReplaceLineEndings(" "), picture, critical);
        }
        else if (critical || (title is not null && text is not null))
        {
            card.AddHeading(text is null ? "" : title ?? "", picture, critical);
            card.AddMessage(text ?? title ?? "", icon: null);
        }
        else
        {
            card.AddMessage(text ?? title ?? "", picture);
        }

        return card._items;
    }

    private static string? Tidy(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : text[..Math.Min(text.Length, LayerLimits.TextLength)];

    private static Placement At(Rect area) =>
        new() { X = area.X, Y = area.Y, Width = area.Width, Height = area.Height };

    private void AddProgress(int percent, bool labelled)
    {
        int height = _panelHeight switch
        {
            >= 3 * SafeArea.Band => 8,
            >= 2 * SafeArea.Band => 5,
            _ => 1,
        };
        Item[] row = [new BarItem(new Meter(Source: null, percent)) { Place = default }];
        if (labelled && height == 8)
        {
            row = [.. row, new TextItem(Template.Plain($"{percent,3}%"), Fonts("5x8")) { Place = default }];
        }

        int taken = IsTall ? BandHeight : height;
        Rect area = _free with { Y = _free.Bottom - (taken + height) / 2, Height = height };
        _items.Add(new StackItem(IsRow: true, row) { Gap = Gap, Place = At(area) });
        _free = _free with { Height = _free.Height - taken - Spacing };
    }

    private void AddHeading(string title, Bitmap? icon, bool critical)
    {
        // A narrower font is used only if it avoids scrolling. The last in the list is the one that scrolls.
        Font[] fonts = _panelHeight >= 2 * SafeArea.Band
            ? Fonts("sans-bold-10", "sans-10")
            : Fonts("6x10", "sans-8", "6x10");

        // A fallback font's glyphs may need more rows than a band has to spare.
        int height = Math.Max(HeightOf(title, fonts[^1], int.MaxValue), 11);
        Rect area = _free with { Y = height >= SafeArea.Band ? 0 : _free.Y, Height = height };
        if (critical)
        {
            _items.Add(new ShapeItem(IsCircle: false, Filled: true) { Place = At(area) });
        }

        var text = new TextItem(Template.Plain(title), fonts)
        {
            Overflow = Overflow.Marquee,
            Place = Middle with { Grow = 1 },
        };
        Item[] row = icon is null ? [text] : [new IconItem(icon) { Place = Middle }, text];
        _items.Add(new StackItem(IsRow: true, row)
        {
            Gap = Gap,
            Blend = Blend.Xor,
            Place = At(critical ? area.Inset(SafeArea.Margin, 0) : area),
        });
        MoveDownTo(area.Bottom + Spacing);
    }

    private void AddMessage(string message, Bitmap? icon)
    {
        bool alone = _free.Y == SafeArea.Margin;
        if (IsTall)
        {
            MoveDownTo(SafeArea.Band + SafeArea.Margin);
        }

        // A short message stays in the middle band.
        Rect middle = IsTall ? _free with { Height = _panelHeight - 2 * _free.Y } : _free;
        int iconScale = _free.Width >= 100 && middle.Height >= 2 * Icons.Size ? 2 : 1;
        icon = _free.Width >= 60 ? icon : null;
        int width = _free.Width - (icon is null ? 0 : iconScale * (Icons.Size + Gap));
        Font usual = _fonts.BuiltIn("sans-10");
        bool usesFoot = middle.Bottom < _free.Bottom && HeightOf(message, usual, width) > middle.Height;
        Rect area = usesFoot ? _free : middle;
        if (IsTall && HeightOf(message.ReplaceLineEndings(" "), usual, int.MaxValue) == SafeArea.Band)
        {
            area = area.Inset(0, -SafeArea.Margin);
        }

        // With 6x10 from the top of the middle band, the lower colour boundary falls between two lines.
        Font[] fonts = usesFoot ? Fonts("6x10") : Fonts("sans-12", "sans-10", "sans-8");
        Placement place = usesFoot ? default : Middle;
        var text = new TextItem(Template.Plain(message), fonts)
        {
            Overflow = Overflow.Paginate,
            Place = place with { Align = alone && icon is null ? Align.Center : Align.Left },
        };
        Item[] row = icon is null ? [text] : [new IconItem(icon, iconScale) { Place = place }, text];
        _items.Add(new StackItem(IsRow: true, row)
        {
            Gap = iconScale * Gap,
            Justify = alone ? Justify.Center : Justify.Start,
            Place = At(area),
        });
    }

    /// <summary>Text that waits for fallback fonts counts as one line. The card must be made again with them.</summary>
    private static int HeightOf(string text, Font font, int width) =>
        TextBlock.HeightOf(font.PrepareFor(Printable.From(text, [])) is null ? text : "", font, width);

    private void MoveDownTo(int y) => _free = _free with { Y = y, Height = _free.Bottom - y };

    private Font[] Fonts(params string[] names) => Array.ConvertAll(names, _fonts.BuiltIn);

    /// <summary>Lays the card out when it is drawn, so that measuring its texts has the drawing's deadline.</summary>
    private sealed record CardItem(FontLibrary Fonts, Func<List<Item>> LayOut) : Item
    {
        private List<Item> _parts = [];
        private int? _revision;

        protected override void Paint(Canvas canvas, Rect box, DrawContext context)
        {
            // Fallback fonts change the height of lines, so the card is laid out again once they are loaded.
            int revision = Fonts.Revision;
            if (revision != _revision)
            {
                (_parts, _revision) = (LayOut(), revision);
            }

            foreach (Item part in _parts)
            {
                part.Draw(canvas, part.Place.In(box), context);
            }

            if (Fonts.Revision != revision)
            {
                context.RedrawIn(TimeSpan.Zero);
            }
        }
    }
}
