using CsCheck;
using Oledd.Graphics.Pixels;
using Oledd.Testing;

namespace Oledd.Graphics.Tests;

public class BitmapTests
{
    private static readonly Gen<Bitmap> Bitmaps = Gen.Select(Gen.Int, Gen.Int[1, 140], Gen.Int[1, 20])
        .Select((seed, width, height) => Pictures.Noise(new Random(seed), width, height));

    [Fact]
    public void Drawing_agrees_with_blending_pixel_by_pixel()
    {
        Gen.Select(Bitmaps, Bitmaps, Gen.Int[-70, 70], Gen.Int[-10, 10], Gen.Enum<Blend>()).Check(sample =>
        {
            var (target, source, left, top, blend) = sample;
            Bitmap expected = target.Clone();
            for (int y = 0; y < source.Height; y++)
            {
                for (int x = 0; x < source.Width; x++)
                {
                    expected[left + x, top + y] = Pictures.Blended(target[left + x, top + y], source[x, y], blend);
                }
            }

            target.Draw(source, left, top, blend);

            Assert.True(expected.SameAs(target));
        }, count: 1000);
    }

    [Fact]
    public void Fill_is_clipped()
    {
        var bitmap = new Bitmap(5, 3);

        bitmap.Fill(new Rect(2, -1, 90, 3));
        bitmap.Fill(new Rect(-1, 1, 4, 9), Blend.Xor);

        Assert.Equal(
            """
            ..###
            ##.##
            ###..
            """,
            bitmap.ToRows());
    }

    [Fact]
    public void Pages_hold_a_column_a_byte_with_bit_0_on_top()
    {
        Bitmaps.Check(bitmap =>
        {
            var expected = new byte[RawPixels.ByteCount(RawFormat.Pages, bitmap.Width, bitmap.Height)];
            for (int y = 0; y < bitmap.Height; y++)
            {
                for (int x = 0; x < bitmap.Width; x++)
                {
                    expected[y / 8 * bitmap.Width + x] |= (byte)(bitmap[x, y] ? 1 << (y % 8) : 0);
                }
            }

            var pages = new byte[expected.Length];
            PageLayout.FromBitmap(bitmap, pages);

            Assert.Equal(expected, pages);
            Assert.True(bitmap.SameAs(RawPixels.Decode(RawFormat.Pages, pages, bitmap.Width, bitmap.Height)));
        });
    }

    [Fact]
    public void Padding_bits_of_mono_rows_are_dropped()
    {
        Assert.Equal([0xE0, 0xA0], RawPixels.Decode(RawFormat.Mono, [0xFF, 0xBF], 3, 2).Data.ToArray());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(64, 16)]
    [InlineData(128, 32)]
    [InlineData(255, 64)]
    public void Grey_lights_its_share_of_pixels(byte grey, int lit)
    {
        Bitmap bitmap = RawPixels.Decode(RawFormat.Gray8, Enumerable.Repeat(grey, 64).ToArray(), 8, 8);

        Assert.Equal(lit, bitmap.ToRows().Count('#'));
    }

    [Theory]
    [InlineData(0, false, false, "##.\n...")]
    [InlineData(90, false, false, ".#\n.#\n..")]
    [InlineData(180, false, false, "...\n.##")]
    [InlineData(270, false, false, "..\n#.\n#.")]
    [InlineData(0, true, false, ".##\n...")]
    [InlineData(90, false, true, "..\n.#\n.#")]
    public void Orientation_turns_clockwise_and_back(int rotation, bool mirrorX, bool mirrorY, string expected)
    {
        var orientation = new Orientation(rotation, mirrorX, mirrorY);
        Bitmap glass = Pictures.Parse(expected);
        glass.Clear();

        orientation.ToGlass(Pictures.Parse("##.\n..."), glass);

        Assert.Equal(expected, glass.ToRows());
        Assert.Equal("##.\n...", orientation.ToPicture(glass).ToRows());
    }
}
