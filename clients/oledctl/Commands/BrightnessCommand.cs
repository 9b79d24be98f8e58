using System.CommandLine;
using System.Globalization;
using Oledd.Base;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class BrightnessCommand() : Verb("brightness", "Set or print the brightness.", Percent, Reports.Json)
{
    private static readonly Argument<string?> Percent =
        Parameters.Optional("PERCENT", "From 0 to 100 [default: print it].");

    public override IReadOnlyList<string> Examples => ["oledctl brightness 40"];

    protected override async Task RunAsync(ParseResult given)
    {
        int? percent = given.GetValue(Percent) is { } text ? Parse(text) : null;
        await using OleddClient oled = await given.ConnectAsync();
        BrightnessResult result =
            await (percent is null ? oled.GetBrightnessAsync() : oled.SetBrightnessAsync(percent.Value));
        given.Print(result, _ => percent is null ? $"{result.Percent}\n" : "");
    }

    private static int Parse(string text) =>
        int.TryParse(text.TrimEnd('%'), NumberStyles.None, CultureInfo.InvariantCulture, out int percent)
            && percent <= 100
            ? percent
            : throw new UsageException($"PERCENT must be a whole number from 0 to 100, not {SafeText.Quote(text)}");
}
