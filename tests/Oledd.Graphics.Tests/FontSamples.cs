using System.IO.Compression;
using System.Text;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Testing;

namespace Oledd.Graphics.Tests;

/// <summary>Tiny fonts in each format, with an H and a Ж.</summary>
internal static class FontSamples
{
    public const string Bdf = """
        STARTFONT 2.1
        COMMENT A proportional font with a descender
        FONT -test-tiny-medium-r-normal--5-50-75-75-p-40-iso10646-1
        SIZE 5 75 75
        FONTBOUNDINGBOX 10 5 0 -1
        STARTPROPERTIES 4
        CHARSET_REGISTRY "ISO10646"
        CHARSET_ENCODING "1"
        FONT_ASCENT 4
        FONT_DESCENT 1
        ENDPROPERTIES
        CHARS 2
        STARTCHAR H
        ENCODING 72
        SWIDTH 800 0
        DWIDTH 4 0
        BBX 3 4 0 0
        BITMAP
        A0
        E0
        A0
        A0
        ENDCHAR
        STARTCHAR Zhe
        ENCODING 1046
        SWIDTH 2200 0
        DWIDTH 11 0
        BBX 9 3 1 -1
        BITMAP
        C880
        3E00
        8980
        ENDCHAR
        ENDFONT

        """;

    private static readonly byte[] Cells = [0, 0, 0, 0xA0, 0xE0, 0, 0x54, 0x38, 0x54];

    public static byte[] Psf1 { get; } =
    [
        0x36, 0x04, 2, 3, .. Cells, .. new byte[253 * 3],
        0xFF, 0xFF, (byte)'H', 0, 0xFE, 0xFF, 0x16, 0x04, 0xFF, 0xFF, 0x16, 0x04, 0xFF, 0xFF,
        .. Enumerable.Repeat<byte>(0xFF, 253 * 2),
    ];

    public static byte[] Psf2 { get; } =
    [
        0x72, 0xB5, 0x4A, 0x86, .. new[] { 0, 32, 1, 3, 3, 3, 8 }.SelectMany(BitConverter.GetBytes), .. Cells,
        0xFF, (byte)'H', 0xFE, .. "Ж"u8, 0xFF, .. "Ж"u8, 0xFF,
    ];

    /// <summary>Compiles BDF with X.Org's own compiler.</summary>
    public static byte[] Pcf(string options, string bdf = Bdf)
    {
        using var folder = new TemporaryFolder();
        (string source, string compiled) = (folder.Write("a.bdf", bdf), folder.PathTo("a.pcf"));
        Assert.Equal((0, ""), ChildProcess.Run(["bdftopcf", .. options.Split(' '), "-o", compiled, source]));
        return File.ReadAllBytes(compiled);
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static Font Read(string bdf) => Read(Encoding.UTF8.GetBytes(bdf));

    public static Font Read(byte[] file) => new(FontFile.Read(new MemoryStream(file)), new FontLibrary([], []));

    public static Glyph GlyphOf(this Font font, int codePoint) =>
        font.FaceOf(codePoint).GlyphAt(font.FaceOf(codePoint).IndexOf(codePoint));

    public static string Print(this Font font, string text)
    {
        ReadOnlySpan<int> line = Printable.From(text, []);
        var pen = new Pen(font, scale: 1, line);
        var picture = new Bitmap(pen.Width(line), pen.LineHeight);
        pen.Draw(new Canvas(picture, picture.Bounds), line, 0, 0);
        return picture.ToRows();
    }
}
