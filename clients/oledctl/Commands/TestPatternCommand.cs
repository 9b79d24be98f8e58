using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;

namespace Oledd.Control.Commands;

internal sealed class TestPatternCommand() : DrawingVerb(
    "test-pattern", "Show a test pattern above all layers, for a minute.",
    [Kind], usualLayer: "test-pattern")
{
    private const int AboveOthers = 1000;

    // A pattern expires by default, because it would burn in.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private static readonly Argument<Pattern?> Kind = Parameters.ChoiceArgument<Pattern>("PATTERN", "[default: card].");

    public override IReadOnlyList<string> Examples => ["oledctl test-pattern", "oledctl test-pattern all-on --ttl 5s"];

    protected override async Task RunAsync(ParseResult given)
    {
        Pattern pattern = given.GetValue(Kind) ?? Pattern.Card;
        if (pattern == Pattern.Scroll)
        {
            await using OleddClient oled = await given.ConnectAsync();
            await ScrollTest.RunAsync(oled, LayerIn(given), OnTop(FieldsIn(given)));
            return;
        }

        await DrawAsync(given, async surface =>
        {
            surface.Fields = OnTop(surface.Fields) with { Ttl = surface.Fields.Ttl ?? Lifetime };
            (int width, int height) = await surface.MeasureAsync();
            await surface.ShowAsync(TestPatterns.Draw(pattern, width, height));
        });
    }

    private static LayerFields OnTop(LayerFields fields) => fields with { Z = fields.Z ?? AboveOthers };
}
