using Oledd.Control.Images;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;

namespace Oledd.Clients.Tests.Images;

public class ConversionTests
{
    [Theory]
    [InlineData("Contain", "..##....\n..##....\n....##..\n....##..")]
    [InlineData("Stretch", "####....\n####....\n....####\n....####")]
    [InlineData("None", "........\n...#....\n....#...\n........")]
    public void A_small_picture_is_fitted_and_centred(string fit, string expected)
    {
        var conversion = new Conversion(Enum.Parse<Fit>(fit), Dither.FloydSteinberg);

        Assert.Equal(expected, conversion.Apply(ImageOf(Pictures.Parse("#.\n.#")), 8, 4).ToRows());
    }

    [Fact]
    public void Cover_cuts_both_ends_off()
    {
        Bitmap fitted = new Conversion(Fit.Cover, Dither.Threshold).Apply(ImageOf(Pictures.Parse("..#.##")), 2, 1);

        Assert.Equal("#.", fitted.ToRows());
    }

    [Fact]
    public void Inverting_leaves_the_margins_unlit()
    {
        var conversion = new Conversion(Fit.Contain, Dither.Ordered, Invert: true);

        Assert.Equal("..#...", conversion.Apply(ImageOf(Pictures.Parse(".#")), 6, 1).ToRows());
    }

    [Fact]
    public void Shrinking_averages_and_the_threshold_is_the_least_lit()
    {
        GrayImage image = ImageOf(Pictures.Parse("###.#...\n##.#.#.#"));

        Assert.Equal("###.", new Conversion(Fit.Contain, Dither.Threshold, 128).Apply(image, 4, 1).ToRows());
        Assert.Equal("#...", new Conversion(Fit.Contain, Dither.Threshold, 129).Apply(image, 4, 1).ToRows());
    }

    [Fact]
    public void Every_dither_and_fit_leaves_black_and_white_of_the_right_size_untouched()
    {
        Bitmap picture = Pictures.Noise(new Random(1), 88, 48);
        foreach (Dither dither in Enum.GetValues<Dither>())
        {
            Assert.All(Enum.GetValues<Fit>(), fit =>
                Assert.Equal(picture.ToRows(), new Conversion(fit, dither).Apply(ImageOf(picture), 88, 48).ToRows()));
        }
    }

    [Theory]
    [InlineData(32)]
    [InlineData(128)]
    [InlineData(200)]
    public void Floyd_Steinberg_lights_a_greys_share_of_the_pixels(byte gray)
    {
        Bitmap dithered = Quantizing.FloydSteinberg([.. Enumerable.Repeat(gray, 100 * 100)], 100, 100);

        Assert.Equal(gray / 255.0, dithered.ToRows().Count('#') / 10_000.0, tolerance: 0.01);
    }

    [Theory]
    [InlineData(20, 0.0070)]
    [InlineData(64, 0.0513)]
    [InlineData(128, 0.2159)]
    [InlineData(200, 0.5776)]
    public void On_a_grey_panel_a_pictures_grey_gives_the_light_that_sRGB_means(byte gray, double light)
    {
        GrayImage image = GrayImage.Blank(1, 1);
        image.SetOpaque(0, gray);
        foreach (Dither dither in new[] { Dither.Ordered, Dither.FloydSteinberg })
        {
            Bitmap shaded = new Conversion(Fit.Stretch, dither).Apply(image, 96, 96, PixelFormat.Gray4);

            byte[] grays = RawPixels.Encode(RawFormat.Gray8, shaded);
            Assert.Equal(light, grays.Average(value => value / 255.0), tolerance: 0.001);
            Assert.Equal(17, grays.Max() - grays.Min());
        }
    }

    [Theory]
    [InlineData("Ordered")]
    [InlineData("FloydSteinberg")]
    [InlineData("None")]
    public void Raw_levels_come_through_untouched(string dither)
    {
        var data = new byte[44 * 48];
        new Random(1).NextBytes(data);
        var conversion = new Conversion(Fit.Contain, Enum.Parse<Dither>(dither));

        Assert.Equal(data, conversion.Apply(GrayImage.Of(RawFormat.Gray4, data, 88, 48), 88, 48, PixelFormat.Gray4).Data);
    }

    [Fact]
    public void Shrinking_for_a_grey_panel_keeps_the_light()
    {
        GrayImage stripes = ImageOf(Pictures.Parse("#..\n#..\n#.."));

        Assert.Equal(5, new Conversion(Fit.Contain, Dither.None).Apply(stripes, 1, 1, PixelFormat.Gray4).LevelAt(0, 0));
    }

    private static GrayImage ImageOf(Bitmap bitmap)
    {
        GrayImage image = GrayImage.Blank(bitmap.Width, bitmap.Height);
        for (int index = 0; index < bitmap.Width * bitmap.Height; index++)
        {
            image.SetOpaque(index, (byte)(bitmap[index % bitmap.Width, index / bitmap.Width] ? 255 : 0));
        }

        return image;
    }
}
