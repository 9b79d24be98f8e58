using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Drawing;
using Oledd.Control.Terminal;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Values;

namespace Oledd.Control.Commands;

internal sealed class TextCommand() : DrawingVerb(
    "text", "Show a text.",
    [Words, Template, Follow, Lines, Font, Scale, Across, Down, TooLong, Speed, Inverse])
{
    private static readonly Argument<string[]> Words = Parameters.Words("TEXT", "The text, or - for standard input.");

    private static readonly Option<bool> Template =
        Parameters.Flag("--template", "Keep live values in the text up to date, as in '{hostname} {time}'.");

    private static readonly Option<bool> Follow =
        Parameters.Flag("--follow", "Show the last lines of standard input as they come.");
    private static readonly Option<int?> Lines =
        Parameters.Whole("--lines", 1, Tail.MostLines, "How many to follow [default: as many as fit].");
    private static readonly Option<string?> Font =
        Parameters.Text("--font", "NAME", "The font, or several with commas: the first that fits is used.");
    private static readonly Option<int?> Scale =
        Parameters.Whole("--scale", 1, LayerLimits.Scale, "Enlarge it this many times.");
    private static readonly Option<Align?> Across =
        Parameters.Choice<Align>("--align", "Where it stands across the layer.");
    private static readonly Option<VerticalAlign?> Down =
        Parameters.Choice<VerticalAlign>("--valign", "Where it stands down the layer.");
    private static readonly Option<Overflow?> TooLong =
        Parameters.Choice<Overflow>("--overflow", "What to do if it is too long.");
    private static readonly Option<int?> Speed = Parameters.Whole("--speed", 1, 500, "A marquee's pixels a second.");
    private static readonly Option<bool> Inverse = Parameters.Flag("--inverse", "Dark text on a lit background.");

    public override IReadOnlyList<string> Examples =>
    [
        "oledctl text --layer clock --y 48 --align center --template '{time}'",
        "journalctl -f -o cat | oledctl text --follow --transient",
    ];

    protected override Task RunAsync(ParseResult given)
    {
        string[] words = given.GetValue(Words) ?? [];
        var look = new TextItem
        {
            Fonts = given.GetValue(Font)?.Split(','),
            Scale = given.GetValue(Scale),
            Align = given.GetValue(Across),
            Valign = given.GetValue(Down),
            Overflow = given.GetValue(TooLong),
            Speed = given.GetValue(Speed),
            Inverse = given.GetValue(Inverse) ? true : null,
        };
        if (given.GetValue(Follow))
        {
            return words is [] or ["-"] && !given.GetValue(Template)
                ? DrawAsync(given, surface => FollowAsync(surface, look, given.GetValue(Lines)), readsPipe: true)
                : throw new UsageException("--follow shows standard input, and takes no TEXT or --template");
        }

        if (words is [] || given.GetValue(Lines) is not null)
        {
            throw new UsageException(
                words is [] ? "give a TEXT, or - for standard input" : "--lines goes only with --follow");
        }

        string text = Input.TextOf(string.Join(' ', words));
        TextItem item = given.GetValue(Template) ? look with { Template = text } : look with { Text = text };
        return DrawAsync(given, async surface =>
        {
            await surface.KeepOnPanelAsync();
            await surface.ShowAsync(item);
            await WarnOfMisspeltValuesAsync(surface, item.Template);
        });
    }

    /// <param name="template">One that the daemon has accepted.</param>
    private static async Task WarnOfMisspeltValuesAsync(Surface surface, string? template)
    {
        ValueName[] used = [.. Layers.Templates.Template.Parse(template ?? "").Names];
        if (LayerWarnings.OfValues(used, published: []).Any())
        {
            foreach (string warning in LayerWarnings.OfValues(used, await surface.ListPublishedAsync()))
            {
                Output.Warn(warning);
            }
        }
    }

    private static async Task FollowAsync(Surface surface, TextItem look, int? lines)
    {
        // Wrapped lines would push the newest out of sight.
        look = look with { Overflow = look.Overflow ?? Overflow.Ellipsis };
        await surface.KeepOnPanelAsync();
        (_, int height) = await surface.MeasureAsync();
        var tail = new Tail(lines ?? LinesIn(height, look));
        using Stream pipe = Input.Open("-");
        await foreach (string text in tail.Follow(pipe))
        {
            await surface.ShowAsync(look with { Text = text });
        }
    }

    /// <summary>The lines that fit in a height. A font that only the daemon can find counts as the default.</summary>
    private static int LinesIn(int height, TextItem look)
    {
        var fonts = new FontLibrary(FontLibrary.DefaultFolders, fallbacks: []);
        Font? named = look.Fonts is [string first, ..] ? fonts.Find(first) : null;
        Font font = named ?? fonts.BuiltIn(FontLibrary.DefaultName);
        int lineHeight = Math.Max(1, Graphics.Text.TextBlock.HeightOf(".", font, int.MaxValue)) * (look.Scale ?? 1);
        return Math.Clamp((height - 2 * Graphics.SafeArea.Margin) / lineHeight, 1, Tail.MostLines);
    }
}
