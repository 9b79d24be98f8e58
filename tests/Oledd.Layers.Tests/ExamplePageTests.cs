using System.Text.RegularExpressions;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Testing;
using Oledd.Values;

namespace Oledd.Layers.Tests;

public sealed partial class ExamplePageTests
{
    private static readonly IReadOnlyList<string> Paths =
        LayerFile.PathsIn(Repository.PathTo("clients/examples/pages"));

    [Fact]
    public void Each_fits_the_glass_that_it_names_and_gets_no_warning()
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, FontLibrary.DefaultFallbacks);
        Assert.NotEmpty(Paths);
        Assert.All(Paths, path =>
        {
            int width = File.ReadAllText(path).StartsWith("// For 256x64", StringComparison.Ordinal) ? 256 : 128;
            var reader = new LayerReader(fonts, width, 64, PixelFormat.Mono);
            Layer layer = Assert.Single(LayerFile.Load(path).Read(_ => reader)).Layer;
            var values = new LiveValues(TimeProvider.System, threaded: true, "/nonexistent");
            Assert.Empty(LayerWarnings.For(layer, width, 64, values, []));
        });
    }

    [Fact]
    public void The_gallery_shows_each_one()
    {
        string gallery = File.ReadAllText(Repository.PathTo("docs/gallery.md"));
        string[] shown = [.. Picture().Matches(gallery).Select(match => match.Groups[1].Value).Order()];
        Assert.Equal(Paths.Select(Path.GetFileNameWithoutExtension), shown);
        Assert.All(shown, name => Assert.True(File.Exists(Repository.PathTo($"docs/images/gallery/{name}.png"))));
    }

    [GeneratedRegex(@"\(images/gallery/(\w+)\.png\)")]
    private static partial Regex Picture();
}
