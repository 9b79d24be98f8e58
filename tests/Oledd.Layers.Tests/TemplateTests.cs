using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers.Templates;
using Oledd.Testing;

namespace Oledd.Layers.Tests;

public class TemplateTests
{
    [Theory]
    [InlineData("{v}", "41.50", "41.50")]
    [InlineData("{v:.1}", "41.25", "41.3")]
    [InlineData("{v:.1f}", "-0.01", "0.0")]
    [InlineData("[{v:5}]", "ab", "[   ab]")]
    [InlineData("[{ v :6.2}]", " 1e1\n", "[ 10.00]")]
    [InlineData("{v:.1}", "open", "open")]
    [InlineData("{v:bytes}", "999", "999B")]
    [InlineData("{v:bytes}", "1000", "1.0K")]
    [InlineData("{v:bytes}", "10239", "10K")]
    [InlineData("{v:.2 bytes}", "1610612736", "1.50G")]
    [InlineData("{v:bits}", "1500000", "12Mb")]
    [InlineData("{v:si}W", "-1500", "-1.5kW")]
    [InlineData("{v:fahrenheit}", "47.2", "117")]
    [InlineData("{v:GB}/{v:.0MB} {v:kb} {v:.3TB}", "1503238554", "1.4/1434 1468006 0.001")]
    [InlineData("{v:Mbit} {v:kilo} {v:mega} {v:.2giga}", "1500000000", "12000.0 1500000 1500 1.50")]
    [InlineData("{v} {v:.2}", "41,5", "41,5 41.50")]
    [InlineData("{v} {v:.1}", "41 %", "41 % 41.0")]
    [InlineData("{v} {v:.1} {v:bytes}", "12 GB", "12 GB 12 GB 12 GB")]
    [InlineData("{v:.1}", "1,234,567", "1,234,567")]
    [InlineData("{v:duration}", "59.9", "59s")]
    [InlineData("{v:duration}", "3599", "59m")]
    [InlineData("{v:duration}", "11100", "3h 5m")]
    [InlineData("{v:minutes}", "0", "0:00")]
    [InlineData("{v:minutes}", "187.9", "3:07")]
    [InlineData("{v:minutes}", "3599.9", "59:59")]
    [InlineData("{v:minutes}", "3723", "1:02:03")]
    [InlineData("{v:minutes}", "360000", "100:00:00")]
    [InlineData("{v:minutes}", "-65", "-1:05")]
    [InlineData("{v:minutes}", "-0.5", "0:00")]
    [InlineData("[{v:6minutes}]", "7", "[  0:07]")]
    [InlineData("{v:minutes}", "1e300", "-")]
    [InlineData("{v?:.1}V  {v?}", "5", "5.0V  5")]
    [InlineData("{no?}", "", "")]
    [InlineData("{no?}%  {no?}V  {v}A", "5", "5A")]
    [InlineData("{v}%  ({no?}V)\n{v}A", "5", "5%\n5A")]
    [InlineData(" {v} ·\u00a0{no?}", "a b ", " a b ")]
    [InlineData("x {v}/{no?}/{v} y", "a b", "x y")]
    [InlineData("{time?} {cpu?}%", "", "20:48")]
    [InlineData("{v:.0}", "1e300", "-")]
    [InlineData("{{v}} {v} {other:3}", "{time}", "{v} {time}   -")]
    [InlineData("{time} {date}", "", "20:48 2025-09-24")]
    [InlineData("{time:%-I:%M:%S %p} {date:%a %-d %b, 100%% \"d\"}", "", "8:48:00 PM Wed 24 Sep, 100% \"d\"")]
    [InlineData("{date:%-d}{date:%d%d}", "", "242424")]
    [InlineData("{date:%e, day %j}", "", "24, day 267")]
    public void Values_are_formatted(string template, string value, string expected)
    {
        var stage = new Stage();
        stage.Publish("v", value);
        Assert.Equal(expected, stage.Expand(template));
    }

    [Theory]
    [InlineData("CPU {cpu", "at character 5: this brace has no partner; double it to show it")]
    [InlineData("a}", "at character 2: this brace has no partner; double it to show it")]
    [InlineData("{}", "at character 1: a value's name has 1 to 64 letters")]
    [InlineData("{disk:/home}", "at character 1: a format is [width][.decimals][unit]")]
    [InlineData("{cpu:9999999999}", "at character 1: the width is at most 64")]
    [InlineData("{time:HH:mm}", "at character 1: a time or date is formatted as by strftime")]
    [InlineData("{time:%Q}", "at character 1: there is no code '%Q'; the codes are %H")]
    public void A_mistake_is_named(string template, string cause) =>
        Assert.StartsWith(cause, Assert.Throws<FormatException>(() => Template.Parse(template)).Message);

    [Fact]
    public void Plain_text_is_never_expanded()
    {
        var stage = new Stage();
        Bitmap plain = stage.Show("""{"type":"text","text":"{time}"}""");
        Assert.Equal(Moment.Never, stage.Holds);
        Assert.Equal(stage.Show("""{"type":"text","template":"{{time}}"}""").ToRows(), plain.ToRows());
    }

    [Fact]
    public void Any_template_expands_or_is_refused()
    {
        string[] pieces =
        [
            "{", "{v", "{v:", "{time:", "{disk(", "}", "}", "}", ":", "(", ")", ".", "9", "64", "%", "%A", "%-",
            "\\", "'", "bytes", "bits", "duration", "minutes", "fahrenheit", " ", "/", "\0", "\uD800", "é",
            "{v?}", "x {no?}",
            string.Concat(Enumerable.Repeat("%B", 40)),
        ];
        string[] values = ["", "1e308", "-1e308", "1e250", "NaN", "-0", "1e-300", "x", new('x', 5000)];
        var stage = new Stage();
        int expanded = 0;
        Fuzz.Run(4000, random =>
        {
            string template = string.Concat(random.GetItems(pieces, random.Next(1, 7)));
            stage.Publish("v", random.Pick(values));
            Exception? failure = Record.Exception(() => Template.Parse(template));
            if (failure is not FormatException)
            {
                Assert.InRange(stage.Expand(template).Length, 1, Template.Parse(template).LongestResult);
                expanded++;
            }
        });
        Assert.True(expanded > 400);
    }
}
