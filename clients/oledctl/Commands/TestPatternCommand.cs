using System.CommandLine;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;

namespace Oledd.Control.Commands;

internal sealed class TestPatternCommand : DrawingVerb
{
    private const int AboveOthers = 1000;

    // Left for good, a pattern would burn in.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private static readonly Argument<Pattern?> Kind = Parameters.ChoiceArgument<Pattern>("PATTERN", "[default: card].");

    public TestPatternCommand()
        : base("test-pattern", "Show a test pattern above all layers, for a minute.")
    {
        Add(Kind);
    }

    protected override Func<Canvas, Task> Prepare(ParseResult given) => async canvas =>
    {
        canvas.Fields = canvas.Fields with { Z = canvas.Fields.Z ?? AboveOthers, Ttl = canvas.Fields.Ttl ?? Lifetime };
        (int width, int height) = await canvas.MeasureAsync();
        await canvas.ShowAsync(TestPatterns.Draw(given.GetValue(Kind) ?? Pattern.Card, width, height));
    };
}
