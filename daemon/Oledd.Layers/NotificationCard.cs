using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Items;
using Oledd.Graphics.Templates;
using Oledd.Graphics.Text;

namespace Oledd.Layers;

/// <summary>
/// The look of a notification: a heading, the text, and a progress bar at the foot. On 64 rows each keeps to its own
/// band of yellow and blue glass, whichever way up that is.
/// </summary>
public static class NotificationCard
{
    private const int Margin = 2;
    private const int Band = 16;

    public static IReadOnlyList<string> IconNames => Icons.Names;

    /// <param name="icon">One of <see cref="IconNames"/>; any other is left out.</param>
    public static Layer Create(
        string? title, string? text, string? icon, int? progressPercent, bool critical,
        FontLibrary fonts, int panelWidth, int panelHeight)
    {
        title = string.IsNullOrWhiteSpace(title) ? null : title;
        text = string.IsNullOrWhiteSpace(text) ? null : text;
        icon ??= critical ? "warning" : null;
        bool narrow = panelWidth < 100;
        Font[] bodyFonts = Load(fonts, narrow || panelHeight < 48 ? ["6x10", "5x8", "5x7"] : ["6x13", "6x10", "5x8"]);
        var card = new Rect(0, 0, panelWidth, panelHeight).Inset(Margin, Margin);
        int top = card.Y;
        int bottom = card.Bottom;
        List<Item> items = [];

        if (progressPercent is { } percent)
        {
            int height = panelHeight >= 48 ? Band - 2 * Margin : panelHeight >= 32 ? 7 : 2;
            items.Add(Progress(percent, card with { Y = bottom - height, Height = height }));
            bottom -= height + (panelHeight >= 64 ? 2 * Margin : 1);
        }
        else if (panelHeight == 64)
        {
            bottom -= Band;
        }

        bool roomForBoth = bottom - top >= 20;
        string? heading = title is not null && text is not null && !roomForBoth ? $"{title}: {text}" : title;
        string? body = text;
        if (!roomForBoth || (title is null && panelHeight < 48))
        {
            items.Add(Heading(heading ?? text, icon, critical, card with { Height = bottom - top }, fonts));
        }
        else
        {
            // A title alone is the message, and gets the room for one.
            (heading, body) = text is null ? (null, title) : (heading, body);
            bool hasHeading = heading is not null || icon is not null;
            if (hasHeading)
            {
                items.Add(Heading(heading, icon, critical, card with { Height = Band - 2 * Margin }, fonts));
            }

            top += hasHeading || panelHeight == 64 ? (panelHeight >= 64 ? Band : Band - 3) : 0;
            items.Add(new TextItem(Template.Plain(body ?? ""), bodyFonts)
            {
                Overflow = Overflow.Paginate,
                Place = At(card with { Y = top, Height = bottom - top }) with { Align = heading is null ? Align.Center : Align.Left },
            });
        }

        return new Layer("notification") { Items = new ItemList([.. items]) };
    }

    private static StackItem Heading(string? text, string? icon, bool critical, Rect area, FontLibrary fonts)
    {
        List<Item> items = [];
        if (icon is not null && Icons.Find(icon) is { } picture)
        {
            items.Add(new BitmapItem(picture) { Place = new Placement { Valign = Valign.Middle } });
        }

        items.Add(new TextItem(Template.Plain(text ?? ""), Load(fonts, ["6x10"]))
        {
            Overflow = Overflow.Marquee,
            Inverse = critical,
            Place = new Placement { Grow = 1, Valign = Valign.Middle },
        });
        return new StackItem(IsRow: true, [.. items]) { Gap = 3, Place = At(area) };
    }

    private static BarItem Progress(int percent, Rect area) => new(null, percent) { Place = At(area) };

    private static Font[] Load(FontLibrary fonts, string[] names) => Array.ConvertAll(names, fonts.BuiltIn);

    private static Placement At(Rect area) =>
        new() { X = area.X, Y = area.Y, Width = area.Width, Height = area.Height, Valign = Valign.Middle };
}
