using System.CommandLine;
using System.Globalization;
using Oledd.Base;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class BrightnessCommand : ReportVerb
{
    private readonly Argument<string?> _percent =
        Parameters.Optional("PERCENT", "From 0 to 100 [default: print it].");

    public BrightnessCommand()
        : base("brightness", "Set or print the brightness.")
    {
        Add(_percent);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        int? percent = given.GetValue(_percent) is { } text ? Parse(text) : null;
        await using OleddClient oled = await given.ConnectAsync();
        BrightnessResult result =
            await (percent is null ? oled.GetBrightnessAsync() : oled.SetBrightnessAsync(percent.Value));
        Print(given, result, _ => percent is null ? $"{result.Percent}\n" : "");
    }

    private static int Parse(string text) =>
        int.TryParse(text.TrimEnd('%'), NumberStyles.None, CultureInfo.InvariantCulture, out int percent)
            && percent <= 100
            ? percent
            : throw new UsageException($"PERCENT must be a whole number from 0 to 100, not {SafeText.Quote(text)}");
}
