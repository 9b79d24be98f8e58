using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;

namespace Oledd.Control.Commands;

internal sealed class TestPatternCommand : DrawingVerb
{
    private const int AboveOthers = 1000;

    // A pattern expires by default, because it would burn in.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private static readonly Argument<Pattern?> Kind = Parameters.ChoiceArgument<Pattern>("PATTERN", "[default: card].");

    public TestPatternCommand()
        : base("test-pattern", "Show a test pattern above all layers, for a minute.")
    {
        Add(Kind);
    }

    protected override string UsualLayer => "test-pattern";

    protected override async Task RunAsync(ParseResult given)
    {
        if (given.GetValue(Kind) != Pattern.Scroll)
        {
            await base.RunAsync(given);
            return;
        }

        await using OleddClient oled = await given.ConnectAsync();
        await ScrollTest.RunAsync(oled, Layer.NameIn(given), OnTop(Layer.FieldsIn(given)));
    }

    protected override Func<Surface, Task> Prepare(ParseResult given) => async surface =>
    {
        surface.Fields = OnTop(surface.Fields) with { Ttl = surface.Fields.Ttl ?? Lifetime };
        (int width, int height) = await surface.MeasureAsync();
        await surface.ShowAsync(TestPatterns.Draw(given.GetValue(Kind) ?? Pattern.Card, width, height));
    };

    private static LayerFields OnTop(LayerFields fields) => fields with { Z = fields.Z ?? AboveOthers };
}
