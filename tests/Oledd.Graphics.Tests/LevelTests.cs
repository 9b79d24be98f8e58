using Oledd.Graphics.Pixels;

namespace Oledd.Graphics.Tests;

public class LevelTests
{
    private static readonly Blend[] Blends = Enum.GetValues<Blend>();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 4)]
    [InlineData(4, 1)]
    [InlineData(4, 4)]
    public void DrawingMatchesANaiveVersion(int sourceDepth, int targetDepth)
    {
        var random = new Random(1);
        for (int round = 0; round < 400; round++)
        {
            Bitmap source = Noise(random, sourceDepth);
            Bitmap before = Noise(random, targetDepth);
            (int left, int top) = (random.Next(-30, 60), random.Next(-4, 6));
            var clip = new Rect(random.Next(-5, 20), random.Next(-2, 3), random.Next(130), random.Next(12));
            (Blend blend, int ink) = (Blends[round % 4], round / 4 % 16);
            Bitmap dithered = Dithering.Ordered(Grays(source), source.Width, source.Height);
            Rect area = new Rect(left, top, source.Width, source.Height).Intersect(clip);

            Bitmap after = before.Clone();
            after.Draw(source, left, top, blend, clip, ink);

            AssertBlended(before, after, area, blend, (x, y) => targetDepth == 4
                ? (int)Math.Round(source.LevelAt(x - left, y - top) * ink / 15.0)
                : dithered.LevelAt(x - left, y - top) * Math.Sign(ink));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void FillingMatchesANaiveVersion(int depth)
    {
        var random = new Random(2);
        for (int round = 0; round < 400; round++)
        {
            Bitmap before = Noise(random, depth);
            var area = new Rect(random.Next(-5, 40), random.Next(-2, 3), random.Next(130), random.Next(12));
            (Blend blend, int ink) = (Blends[round % 4], round / 4 % 16);

            Bitmap after = before.Clone();
            after.Fill(area, blend, ink);

            AssertBlended(before, after, area, blend, (_, _) => depth == 4 ? ink : 15 * Math.Sign(ink));
        }
    }

    [Fact]
    public void OnBlackAndWhiteTheBlendsDoWhatTheyDoAtOneBit()
    {
        var random = new Random(3);
        foreach (Blend blend in Blends)
        {
            (Bitmap source, Bitmap mono) = (Noise(random, 1), Noise(random, 1));
            Bitmap gray = mono.To(PixelFormat.Gray4);
            mono.Draw(source, 3, 1, blend);
            gray.Draw(source.To(PixelFormat.Gray4), 3, 1, blend);
            Assert.Equal(Grays(mono), Grays(gray));
        }
    }

    [Fact]
    public void Gray8GoesToTheNearestLevel()
    {
        byte[] grays = [.. Enumerable.Range(0, 256).Select(gray => (byte)gray)];
        Bitmap bitmap = RawPixels.Decode(RawFormat.Gray8, grays.AsSpan(1), 51, 5, PixelFormat.Gray4);
        Assert.Equal(grays.Skip(1).Select(gray => (byte)(Math.Round(gray / 17.0) * 17)), Grays(bitmap));
    }

    [Fact]
    public void Gray4HasTheLeftPixelHighAndItsPaddingIsIgnored()
    {
        byte[] data = [0x12, 0x3F, 0xFE, 0xDF];
        Bitmap bitmap = RawPixels.Decode(RawFormat.Gray4, data, 3, 2, PixelFormat.Gray4);
        Assert.Equal([17, 34, 51, 255, 238, 221], Grays(bitmap));
        Assert.Equal([0x12, 0x30, 0xFE, 0xD0], bitmap.Data.ToArray());
        Assert.True(RawPixels.Decode(RawFormat.Gray4, data, 3, 2).SameAs(Dithering.Ordered(Grays(bitmap), 3, 2)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void TheViewerSeesThePictureHoweverTheGlassIsMirrored(int rotation)
    {
        foreach ((bool mirrorX, bool mirrorY) in new[] { (false, false), (true, false), (false, true), (true, true) })
        {
            var orientation = new Orientation(rotation, mirrorX, mirrorY);
            (int width, int height) = orientation.PictureSize(5, 3);
            Bitmap picture = Bitmap.Of(width, height, PixelFormat.Gray4, (x, y) => 1 + y * width + x);
            var glass = new Bitmap(5, 3, PixelFormat.Gray4);
            orientation.ToGlass(picture, glass);
            Assert.True(orientation.ToPicture(glass).SameAs(picture));
        }
    }

    [Fact]
    public void TurningKeepsTheLevels()
    {
        Bitmap picture = RawPixels.Decode(RawFormat.Gray4, [0x12, 0x34, 0x56], 2, 3, PixelFormat.Gray4);
        var orientation = new Orientation(90);
        var glass = new Bitmap(3, 2, PixelFormat.Gray4);
        orientation.ToGlass(picture, glass);
        Assert.Equal([0x53, 0x10, 0x64, 0x20], glass.Data.ToArray());
        Assert.True(orientation.ToPicture(glass).SameAs(picture));
    }

    private static void AssertBlended(Bitmap before, Bitmap after, Rect area, Blend blend, Func<int, int, int> source)
    {
        var expected = new Bitmap(before.Width, before.Height, before.Format);
        for (int y = 0; y < before.Height; y++)
        {
            for (int x = 0; x < before.Width; x++)
            {
                (int under, int over) = (before.LevelAt(x, y), source(x, y));
                int blended = blend switch
                {
                    Blend.Opaque => over,
                    Blend.Or => Math.Max(under, over),
                    Blend.Xor => Math.Abs(under - over),
                    _ => Math.Max(under - over, 0),
                };
                expected.SetLevel(x, y, area.Contains(x, y) ? blended : under);
            }
        }

        Assert.Equal(expected.Data.ToArray(), after.Data.ToArray());
    }

    private static Bitmap Noise(Random random, int depth)
    {
        (int width, int height) = (random.Next(1, 130), random.Next(1, 10));
        RawFormat format = depth == 1 ? RawFormat.Mono : RawFormat.Gray4;
        var data = new byte[RawPixels.ByteCount(format, width, height)];
        random.NextBytes(data);
        return RawPixels.Decode(format, data, width, height, PixelFormat.OfDepth(depth));
    }

    private static byte[] Grays(Bitmap bitmap) =>
    [
        .. from y in Enumerable.Range(0, bitmap.Height)
           from x in Enumerable.Range(0, bitmap.Width)
           select (byte)(17 * bitmap.LevelAt(x, y)),
    ];
}
