using Oledd.Control.Terminal;

namespace Oledd.Clients.Tests.Commands;

public class TailTests
{
    [Theory]
    [InlineData("a\nb\nc\n", "b\nc")]
    [InlineData("a\nb\nhalf", "b\nhalf")]
    [InlineData("a\r\nb\r\n", "a\nb")]
    [InlineData("copying\n10%\r20%\r", "copying\n20%")]
    [InlineData("\bN\bNA\bA_\bME", "NAME")]
    public void It_keeps_the_last_lines_however_they_are_cut(string input, string expected)
    {
        for (int cut = 0; cut <= input.Length; cut++)
        {
            var tail = new Tail(lines: 2);
            tail.Append(input.AsSpan(0, cut));
            tail.Append(input.AsSpan(cut));

            Assert.Equal(expected, tail.Text);
        }
    }

    [Fact]
    public void An_endless_line_does_not_pile_up()
    {
        var tail = new Tail(lines: 2);
        tail.Append(new string('x', 100_000));

        Assert.Equal(128, tail.Text.Length);
    }
}
