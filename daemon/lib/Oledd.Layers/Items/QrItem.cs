using System.Text;
using Oledd.Layers.Reading;
using Oledd.Layers.Templates;
using QRCoder;

namespace Oledd.Layers.Items;

/// <summary>A QR code, dark on a lit background as scanners expect, and as large as its box allows.</summary>
internal sealed record QrItem(Template Text) : Item
{
    /// <summary>The bytes of UTF-8 that version 10 holds: 57 modules, about the most that 64 rows can show.</summary>
    public const int MostBytes = 271;

    // The standard asks for 4 modules of quiet zone. A small panel is better spent on larger modules.
    private const int WidestQuietZone = 4;

    private static readonly Quota Codes = new("QR codes", Limit: 4, BytesEach: 1200);

    // Encoding is slow, so the last result is kept. It is replaced whole, which makes it safe among threads.
    private Encoded? _last;

    public override IEnumerable<ValueName> ValueNames => Text.Names;

    public static QrItem Read(Fields fields, ItemContext context)
    {
        context.Budget.Spend(Codes, 1, fields, "type");
        int bytes = Encoding.UTF8.GetByteCount(fields.Text("text", LayerLimits.TextLength) ?? "");
        return bytes <= MostBytes
            ? new QrItem(fields.TextOrTemplate(context.Budget)) { Place = context.Place }
            : throw fields.OverLimit("text", $"has {bytes} bytes; the limit for a QR code is {MostBytes}");
    }

    public override Extent Measure(int width, int height, DrawContext context) =>
        new(Math.Min(width, height), Math.Min(width, height));

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Bitmap? modules = ModulesFor(Text.Expand(context));
        int room = Math.Min(box.Width, box.Height);
        int scale = modules is null ? 0 : room / (modules.Width + 2);
        if (modules is null || scale == 0)
        {
            // A part of a code would look like a whole one, so an empty frame is drawn instead.
            canvas.Outline(Place.Aligned(box, room, room));
            return;
        }

        int quiet = Math.Min((room - modules.Width * scale) / 2, WidestQuietZone * scale);
        int size = modules.Width * scale + 2 * quiet;
        Rect background = Place.Aligned(box, size, size);
        canvas.Fill(background);
        canvas.Inverted.Draw(modules, background.X + quiet, background.Y + quiet, scale);
    }

    private Bitmap? ModulesFor(ReadOnlySpan<char> text)
    {
        Encoded? last = _last;
        if (last is null || !text.SequenceEqual(last.Text))
        {
            string copy = text.ToString();
            _last = last = new Encoded(copy, Encoding.UTF8.GetByteCount(copy) <= MostBytes ? Encode(copy) : null);
        }

        return last.Modules;
    }

    private static Bitmap Encode(string text)
    {
        // Without the mark for UTF-8, scanners guess at the encoding.
        bool isAscii = Ascii.IsValid(text);
        using QRCodeData code = QRCodeGenerator.GenerateQrCode(
            text,
            QRCodeGenerator.ECCLevel.L,
            forceUtf8: !isAscii,
            eciMode: isAscii ? QRCodeGenerator.EciMode.Default : QRCodeGenerator.EciMode.Utf8);
        int size = code.ModuleMatrix.Count - 2 * WidestQuietZone;
        var modules = new Bitmap(size, size);
        for (int y = 0; y < size; y++)
        {
            for (int x = 0; x < size; x++)
            {
                modules[x, y] = code.ModuleMatrix[y + WidestQuietZone][x + WidestQuietZone];
            }
        }

        return modules;
    }

    private sealed record Encoded(string Text, Bitmap? Modules);
}
