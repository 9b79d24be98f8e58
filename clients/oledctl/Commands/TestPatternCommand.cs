using System.CommandLine;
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

    protected override Func<Surface, Task> Prepare(ParseResult given) => async surface =>
    {
        surface.Fields =
            surface.Fields with { Z = surface.Fields.Z ?? AboveOthers, Ttl = surface.Fields.Ttl ?? Lifetime };
        (int width, int height) = await surface.MeasureAsync();
        await surface.ShowAsync(TestPatterns.Draw(given.GetValue(Kind) ?? Pattern.Card, width, height));
    };
}
