using Oledd.Control.Terminal;
using Oledd.Control.Viewing;
using Oledd.Graphics;

namespace Oledd.Clients.Tests.Viewing;

public class TerminalTests
{
    private static readonly ColorImage Arrow = ColorImage.Of(Pictures.Parse("#...\n##..\n###.\n#..#"), []);

    [Theory]
    [InlineData(6, 4, "┌────┐\n│█▄  │\n│█▀▀▄│\n└────┘\n")]
    [InlineData(4, 2, "█▄  \n█▀▀▄\n")]
    [InlineData(3, 2, "⡷⢄\n")]
    [InlineData(1, 0, "⠓\n")]
    public void A_picture_takes_the_best_form_that_fits(int columns, int rows, string expected) =>
        Assert.Equal(expected, Painter.Lines(CellArt.Draw(Arrow, style: null, color: false, (columns, rows))));

    [Fact]
    public void Two_colours_can_share_a_cell()
    {
        ColorImage glass =
            ColorImage.Of(Pictures.Parse("#\n#"), [(new Rect(0, 0, 1, 1), 0xFFFF00), (new Rect(0, 1, 1, 1), 0x0000FF)]);

        Assert.Equal(
            "\e[38;5;226m\e[48;5;21m▀\e[39m\e[49m\n",
            Painter.Lines(CellArt.Draw(glass, style: null, color: true, (1, 1))));
    }

    [Fact]
    public void Levels_are_shown_in_sRGB_with_the_terminals_greys()
    {
        var picture = new Bitmap(1, 2, PixelFormat.Gray4);
        picture.SetLevel(0, 0, 1);
        picture.SetLevel(0, 1, 8);
        ColorImage glass = ColorImage.Of(picture, []);

        Assert.Equal((0x494949, 0xC1C1C1), (glass[0, 0], glass[0, 1]));
        Assert.Equal(
            "\e[38;5;239m\e[48;5;251m▀\e[39m\e[49m\n",
            Painter.Lines(CellArt.Draw(glass, style: null, color: true, (1, 1))));
    }

    [Fact]
    public void Only_changed_cells_are_sent_and_small_gaps_are_bridged()
    {
        Cell[][] before = Screen("same", "abcdefghijk");

        Assert.Equal("", Painter.Changes(before, before));
        Assert.Equal("\e[2;1HXbY\e[2;11HZ", Painter.Changes(before, Screen("same", "XbYdefghijZ")));
    }

    private static Cell[][] Screen(params string[] rows) =>
        [.. rows.Select(row => row.Select(glyph => new Cell(glyph)).ToArray())];
}
