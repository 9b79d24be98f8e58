using Oledd.Values.Formats;

namespace Oledd.Layers.Tests;

public sealed class LocaleTests : IDisposable
{
    private static readonly Locale American = new(TemperatureUnit.Fahrenheit, true, Language.Find("en_US.UTF-8")!);

    private readonly FakeMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("{temperature} {temperature:.1} {temperature.limit}", "47 47.2 80", "117 117.0 176")]
    [InlineData("{temperature:degrees} {water:.1degrees}", "47°C 20.0°C", "117°F 68.0°F")]
    [InlineData("{temperature}°C {temperature} C {temperature}℃", "47°C 47 C 47℃", "47°C 47 C 47℃")]
    [InlineData("{temperature}° CPU {water}", "47° CPU 20", "117° CPU 20")]
    [InlineData("{temperature:celsius} {temperature:fahrenheit}", "47 117", "47 117")]
    [InlineData("{time}|{time:short}|{time:period}|{time:%R}", "20:48|20:48||20:48", "8:48 PM|8:48|PM|20:48")]
    [InlineData("{date}|{date:short}", "2025-09-24|Wed 24 Sep", "2025-09-24|Wed, Sep 24")]
    public void Templates_follow_it_unless_they_say_otherwise(string template, string usual, string american)
    {
        var stage = new Stage(machine: _machine);
        stage.Publish("water", "20");
        Assert.Equal(usual, stage.Expand(template));
        stage.Values.Locale = American;
        Assert.Equal(american, stage.Expand(template));
    }

    [Theory]
    [InlineData("DE", "Mittwoch, 24. September, Mi 24. Sep")]
    [InlineData("pt-BR", "quarta-feira, 24 de setembro, qua 24 set")]
    [InlineData("ru_RU.UTF-8", "среда, 24 сентября, ср 24 сен")]
    public void Days_and_months_are_in_the_language(string name, string expected)
    {
        var stage = new Stage();
        stage.Values.Locale = Locale.Default with { Language = Language.Find(name)! };
        Assert.Equal(expected, stage.Expand("{date:%A}, {date:long}, {date:short}"));
    }

    [Fact]
    public void Every_language_names_all_days_and_months_in_letters_that_the_fonts_have()
    {
        var stage = new Stage(16, 16);
        HashSet<char> letters = [];
        foreach (Language language in Language.All)
        {
            foreach (bool isShort in (bool[])[false, true])
            {
                string[] days = [.. Enum.GetValues<DayOfWeek>().Select(day => $"{language.Day(day, isShort)}")];
                string[] months = [.. Enumerable.Range(1, 12).Select(month => $"{language.Month(month, isShort)}")];
                Assert.Equal((7, 12), (days.Except([""]).Count(), months.Except([""]).Count()));
                letters.UnionWith(string.Concat(days.Concat(months)));
            }
        }

        Assert.All(letters, letter => Assert.False(Show(letter).SameAs(Show('\ue000')), $"{letter} is a box"));

        Graphics.Bitmap Show(char letter) => stage.Show($$"""{"type":"text","text":"{{letter}}","font":"sans-10"}""");
    }

    [Fact]
    public void A_new_one_shows_at_once()
    {
        var stage = new Stage();
        Layer clock = stage.Items("""{"type":"text","template":"{time}"}""");
        stage.Show(clock);
        stage.Values.Locale = American;
        Assert.True(stage.Show(clock).SameAs(new Stage().Show("""{"type":"text","text":"8:48 PM"}""")));
    }
}
