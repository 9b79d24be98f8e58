using System.Buffers.Binary;
using System.Text;
using Oledd.Control.Images;
using Oledd.Control.Images.Formats;
using Oledd.Control.Viewing;

namespace Oledd.Clients.Tests.Images;

public class ImageFileTests
{
    private static readonly Conversion AsItIs = new(Fit.None, Dither.Threshold);

    public static TheoryData<string> Formats => [.. Samples.Files.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_gives_the_picture(string format) =>
        Assert.Equal(Samples.Picture, Frames(Samples.Files[format])[0]);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_cut_anywhere_is_refused_unless_the_picture_is_whole(string format)
    {
        byte[] file = Samples.Files[format];
        for (int length = 0; length < file.Length; length++)
        {
            Assert.Equal(Samples.Picture, FramesUnlessRefused(file[..length])?[0] ?? Samples.Picture);
        }

        Assert.Throws<InvalidDataException>(() => Frames(file[..(file.Length / 3)]));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Random_damage_gives_a_picture_or_a_refusal_and_nothing_else(string format)
    {
        var random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            byte[] file = [.. Samples.Files[format]];
            for (int hits = random.Next(1, 4); hits > 0; hits--)
            {
                int at = random.Next(file.Length);
                file[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : file[at] ^ (1 << random.Next(8)));
            }

            refused += FramesUnlessRefused(file) is null ? 1 : 0;
        }

        Assert.InRange(refused, 1, 300);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("<html/>", "not a PNG, JPEG")]
    [InlineData("<?xml?>\n<svg/>", "SVG is not supported; convert it with \"rsvg-convert")]
    [InlineData("RIFF....WEBPVP8 ", "WebP is not")]
    [InlineData("II*\0....", "TIFF is not")]
    [InlineData("\0\0\u0001\0\u0001\0", "ICO is not")]
    [InlineData("....ftypavif....mif1", "AVIF is not")]
    [InlineData("....ftypheic", "HEIC is not")]
    [InlineData("char a[] = { 0x01, 0x02, 0x03 };", "--array-size")]
    [InlineData("// 'a', 8x8px\n0x01, 0x02", "too short for 8x8")]
    [InlineData("P5 30000 30000 255\n", "too large: 30000x30000")]
    [InlineData("P4 99999999999999999999 1\n", "too large")]
    [InlineData("P4 0 1\n", "its size is 0x1")]
    [InlineData("P2 1 1 0 0", "greatest value is 0")]
    [InlineData("#define a_width 40000\n#define a_height 1\n{}", "too large")]
    [InlineData("GIF89aÿÿÿÿ", "too large: 65535x65535")]
    public void A_refusal_names_its_cause(string file, string cause) =>
        AssertRefused(Encoding.Latin1.GetBytes(file), cause);

    [Fact]
    public void A_PNG_with_a_flipped_bit_is_refused()
    {
        byte[] file = [.. Samples.Files["png"]];
        file[45] ^= 1;

        AssertRefused(file, "checksum");
    }

    [Fact]
    public void A_PNG_that_inflates_beyond_its_size_is_refused()
    {
        byte[] file = PngWriter.Encode(new ColorImage(1, 1, (_, _) => 0), scale: 500);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(20), 1);
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(29), Png.Checksum(file.AsSpan(12, 17)));

        AssertRefused(file, "more pixels than its size allows");
    }

    [Fact]
    public void A_GIF_of_too_many_frames_is_refused()
    {
        byte[] header = [.. "GIF89a"u8, 1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 255, 255, 255];
        byte[] frame = [0x2C, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x4C, 0x01, 0];
        byte[] Animation(int frames) =>
            [.. header, .. Enumerable.Repeat(frame, frames).SelectMany(bytes => bytes), 0x3B];

        Assert.Equal(512, Frames(Animation(512)).Length);
        AssertRefused(Animation(513), "too many frames");
    }

    private static void AssertRefused(byte[] file, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InvalidDataException>(() => Frames(file)).Message, StringComparison.Ordinal);

    private static string[] Frames(byte[] file) =>
        [.. ImageFile.Decode(file, default, _ => { }).Select(frame => AsItIs.Apply(frame, 4, 2).ToRows())];

    private static string[]? FramesUnlessRefused(byte[] file)
    {
        try
        {
            return Frames(file);
        }
        catch (InvalidDataException refusal) when (!refusal.Message.Contains("too long", StringComparison.Ordinal))
        {
            return null;
        }
    }
}
