using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;

namespace Oledd.Graphics.Tests;

public class PrintableTests
{
    [Theory]
    [InlineData("one\r\ntwo\r\n", "one\ntwo")]
    [InlineData("\r10%\r20%", "10%\n20%")]
    [InlineData("a\tbcde\tf\n\tg", "a   bcde    f\n    g")]
    [InlineData("\e[1;31mred\e[0m\e(B\e[K!", "red!")]
    [InlineData("\e]8;;http://x\e\\link\e]8;;\a.", "link.")]
    [InlineData("cut\e[3", "cut")]
    [InlineData("\uFEFFa\0\b\u200Bb\uFE0F", "ab")]
    [InlineData("\u200Fa\u200Cb", "\u200Fa\u200Cb")]
    [InlineData("8:00\u202FPM", "8:00 PM")]
    [InlineData("e\u0301 и\u0306 α\u0301 e\u0323\u0302", "é й ά ệ")]
    [InlineData("\u1112\u1161\u11AB か\u3099", "한 が")]
    [InlineData("😀", "😀")]
    public void Text_is_reduced_to_what_can_be_drawn(string text, string expected) =>
        Assert.Equal(expected, string.Concat(Printable.From(text, []).ToArray().Select(char.ConvertFromUtf32)));

    [Theory]
    [InlineData("\u20DD", 30)]
    [InlineData("\u200D\u20DD", 15)]
    public void A_letter_keeps_only_its_first_marks(string mark, int kept)
    {
        string stack = "q" + string.Concat(Enumerable.Repeat(mark, 1000));
        Assert.Equal(2 * kept, Printable.From(stack + stack, []).Count(0x20DD));
    }

    [Fact]
    public void A_mark_without_a_composed_form_takes_no_room()
    {
        Font font = new FontLibrary([], []).BuiltIn("6x10");
        Assert.Equal(font.Print("q!"), font.Print("q\u0301!"));
    }
}
