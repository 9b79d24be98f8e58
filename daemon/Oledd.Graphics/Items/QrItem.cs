using System.Text;
using Oledd.Graphics.Templates;
using QRCoder;

namespace Oledd.Graphics.Items;

/// <summary>A QR code, dark on a lit ground as scanners expect, and as large as its box allows.</summary>
public sealed record QrItem(Template Text) : Item
{
    /// <summary>The bytes of UTF-8 that version 10 holds: 57 modules, about the most that 64 rows can show.</summary>
    public const int MostBytes = 271;

    // The standard asks for 4 modules of quiet zone. A small panel is better spent on larger modules.
    private const int WidestQuietZone = 4;

    // Encoding is slow, so the last result is kept. It is replaced whole, which makes it safe among threads.
    private Encoded? _last;

    internal override Extent Measure(int width, int height, DrawContext context) =>
        new(Math.Min(width, height), Math.Min(width, height));

    private protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Bitmap? modules = ModulesFor(Text.Expand(context));
        int room = Math.Min(box.Width, box.Height);
        int scale = modules is null ? 0 : room / (modules.Width + 2);
        if (modules is null || scale == 0)
        {
            // An empty frame is more honest than a part of a code.
            canvas.Outline(Place.Aligned(box, room, room));
            return;
        }

        int quiet = Math.Min((room - modules.Width * scale) / 2, WidestQuietZone * scale);
        int size = modules.Width * scale + 2 * quiet;
        Rect ground = Place.Aligned(box, size, size);
        canvas.Fill(ground);
        canvas.Inverted.Draw(modules, ground.X + quiet, ground.Y + quiet, scale);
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
