using System.Text;
using Oledd.Daemon.Setup;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Tests.Setup;

public sealed class ConfigurationEditingTests : IDisposable
{
    private const string Keys = "model = sh1106-128x64\nbus = i2c\ndevice = /dev/i2c-1\naddress = 0x3c\nrotation = 0\n";

    private static readonly PanelSettings Sh1106 =
        new() { Model = PanelModels.Find("sh1106-128x64")!, Bus = BusKind.I2c };

    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData("", "[panel]\n" + Keys)]
    [InlineData("[daemon]\ndbus = none", "[daemon]\ndbus = none\n\n[panel]\n" + Keys)]
    [InlineData("[panel]\n\n# The other.\n[panel side]\n", "[panel]\n" + Keys + "\n# The other.\n[panel side]\n")]
    [InlineData("[panel side]\nrotation = 90\n[Panel main]\n", "[panel side]\nrotation = 90\n[Panel main]\n" + Keys)]
    public void Keys_go_into_the_panels_own_section(string before, string after) => Assert.Equal(after, Edit(before));

    [Fact]
    public void Only_what_differs_is_touched_and_comments_stay()
    {
        string after = Edit("""
            [panel]
              Model = ssd1306-128x64  # from the shop
            #bus = spi4
            address = 60
            mirror_x = yes
            rotation = 45
            brightness = 40 ; at night
            [panel]
            rotation = 90
            device = "/dev/i2c-1"
            """);

        Assert.Equal(
            """
            [panel]
              model = sh1106-128x64  # from the shop
            #bus = spi4
            bus = i2c
            address = 60
            #mirror_x = yes
            rotation = 0
            brightness = 40 ; at night
            [panel]
            #rotation = 90
            device = "/dev/i2c-1"
            """,
            after);
    }

    [Fact]
    public void Line_ends_and_bytes_of_other_encodings_survive()
    {
        byte[] before = [0xEF, 0xBB, 0xBF, .. "[panel] # K"u8, 0xFC, .. "che\r\n"u8];
        var text = new ConfigurationText("oledd.conf", before);

        text.SetPanel("main", Sh1106, default);

        Assert.Equal([.. before, .. Encoding.ASCII.GetBytes(Keys.ReplaceLineEndings("\r\n"))], text.Content);
    }

    [Fact]
    public void UTF_16_keeps_its_words()
    {
        var text = new ConfigurationText("oledd.conf", Encoding.Unicode.GetBytes("\uFEFF[panel]\nfarewell = Süß\n"));

        text.SetPanel("main", Sh1106, new Orientation(90, MirrorY: true));

        Assert.Empty(text.Mistakes());
        Assert.Equal("Süß", text.Read().Displays[0].Farewell);
        Assert.Equal(new Orientation(90, MirrorY: true), text.Read().Displays[0].Orientation);
    }

    [Fact]
    public void Mistakes_become_comments_and_a_wrong_heading_takes_its_keys_along()
    {
        string before = "stray\n[panel]\nbrightnes = 4\nmax-fps = 9\n[pannel two]\nmax-fps = 5\n[daemon]\n";
        var text = new ConfigurationText("a:1.conf", Encoding.UTF8.GetBytes(before));

        text.CommentOutMistakes();

        Assert.Equal(
            "#stray\n[panel]\n#brightnes = 4\nmax-fps = 9\n#[pannel two]\n#max-fps = 5\n[daemon]\n",
            Encoding.UTF8.GetString(text.Content));
    }

    [Fact]
    public void Replacing_keeps_the_link_the_mode_and_every_earlier_version()
    {
        const UnixFileMode mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        string real = _folder.Write("real/oledd.conf", "first");
        File.SetUnixFileMode(real, mode);
        string link = File.CreateSymbolicLink(_folder.PathTo("link"), "real/oledd.conf").FullName;
        var file = new ConfigurationFile(link);

        string?[] backups = [file.Replace([.. "second"u8]), file.Replace([.. "third"u8]), file.Replace([.. "third"u8])];

        Assert.Equal([real + ".bak", real + ".bak-2", "none"], backups.Select(backup => backup ?? "none"));
        Assert.Equal("real/oledd.conf", new FileInfo(link).LinkTarget);
        string[] files = [.. Directory.GetFiles(_folder.PathTo("real")).Order()];
        Assert.Equal(["third", "first", "second"], files.Select(File.ReadAllText));
        Assert.All(files, path => Assert.Equal(mode, File.GetUnixFileMode(path)));
    }

    [Fact]
    public void A_missing_file_is_made_with_its_folder_and_all_may_read_it()
    {
        var file = new ConfigurationFile(_folder.PathTo("etc/oledd/oledd.conf"));

        Assert.Null(file.Obstacle());
        Assert.Null(file.Replace([.. "new"u8]));

        Assert.Equal("new", File.ReadAllText(file.Target));
        Assert.True(File.GetUnixFileMode(file.Target).HasFlag(UnixFileMode.OtherRead));
    }

    [Fact]
    public void A_folder_is_no_file_to_replace() =>
        Assert.Contains("not a regular file", new ConfigurationFile(_folder.Root).Obstacle(), StringComparison.Ordinal);

    [Fact]
    public void A_file_in_the_place_of_a_folder_is_noticed_before_the_questions()
    {
        string file = _folder.Write("etc", "");

        string? obstacle = new ConfigurationFile($"{file}/oledd/oledd.conf").Obstacle();

        Assert.EndsWith($"{file} is not a folder", obstacle, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private static string Edit(string before)
    {
        var text = new ConfigurationText("oledd.conf", Encoding.UTF8.GetBytes(before));
        text.SetPanel("main", Sh1106, default);
        Assert.Empty(text.Mistakes());
        return Encoding.UTF8.GetString(text.Content);
    }
}
