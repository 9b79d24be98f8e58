using System.Globalization;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Setup;

/// <summary>Finds a panel's model and orientation from what a person sees on it.</summary>
/// <param name="show">Lights the pattern. Throws <see cref="IOException"/> if the panel can't be reached.</param>
internal sealed class GlassQuestions(Dialog dialog, Action<PanelSettings, Orientation> show)
{
    private const string DarkAdvice = """
        The screen stayed dark throughout, which is most often the wiring. Check power
        and ground, and that RES is on the reset pin or pulled high. On SPI, also check
        DC and CS, and that clock and data are not swapped.
        """;

    private enum Sight
    {
        Right,
        Shifted,
        Wrong,
        Dark,
    }

    /// <summary>Null if the user would rather go back to the wiring.</summary>
    public PanelSettings? FindModel(PanelSettings wiring)
    {
        while (true)
        {
            var shifted = new List<PanelSettings>();
            bool stayedDark = true;
            foreach (PanelSettings trial in AskWhatToTry(wiring))
            {
                Sight sight = Look(trial);
                if (sight == Sight.Right)
                {
                    return AskWhichLookAlike(trial);
                }

                stayedDark &= sight == Sight.Dark;
                if (sight == Sight.Shifted)
                {
                    shifted.Add(trial);
                }
            }

            if (stayedDark)
            {
                dialog.Say($"\n{DarkAdvice}");
            }

            // Moving the picture comes last, as another chip's settings also look like a shift.
            dialog.Say("\nThat did not give the right picture.");
            foreach (PanelSettings trial in shifted)
            {
                if (dialog.Confirm($"Move the shifted picture of {trial.Model.Name} into place?")
                    && MoveIntoPlace(trial) is { } moved)
                {
                    return moved;
                }
            }

            if (!dialog.Choose("What next?", [("Try again, or another shape", true), ("Change the wiring", false)]))
            {
                return null;
            }
        }
    }

    public Orientation FindOrientation(PanelSettings panel)
    {
        while (true)
        {
            show(panel, default);
            dialog.Say("\nHold the panel the way it will be mounted. Which F do you see?");
            dialog.Say(Pattern.Sketches());
            int number = dialog.AskNumber(Pattern.Orientations.Count, hasDefault: false);
            Orientation cure = Pattern.Undoing(Pattern.Orientations[number - 1]);
            if (cure == default)
            {
                return cure;
            }

            show(panel, cure);
            dialog.Say($"\nThe picture has been turned:\n\n{Pattern.Sketch}\n");
            if (dialog.Confirm("Does the F read normally?"))
            {
                return cure;
            }
        }
    }

    private static (string, PanelSettings) Entry(PanelSettings panel) =>
        ($"{panel.Model.Name,-19}{panel.Model.Controller.Name}, {panel.Model.Description}", panel);

    private IReadOnlyList<PanelSettings> AskWhatToTry(PanelSettings wiring)
    {
        GlassShape? shape = dialog.Choose<GlassShape?>(
            "What shape is the screen itself, without its board and the strip at its cable?",
            [
                ("[####]      about twice as long as it is wide, as most are", GlassShape.Oblong),
                ("[########]  a narrow strip, four times as long or more", GlassShape.Strip),
                ("[##]        square, or nearly", GlassShape.Square),
                ("I know the model, and will pick it from a list", null),
            ]);
        return shape is null
            ? [dialog.Choose("Which model is it?", [.. ModelSearch.Candidates(wiring).Select(Entry)], false)]
            : ModelSearch.InTrialOrder(wiring, shape.Value);
    }

    private Sight Look(PanelSettings trial)
    {
        string pump = trial.Supply == Supply.Internal ? " with its charge pump" : "";
        dialog.Say($"\nTrying {trial.Model.Name}{pump}.");
        show(trial, default);
        dialog.Say("If this guess is right, the screen shows a thin frame along all four edges, and");
        dialog.Say($"a solid F, which may be turned or mirrored:\n\n{Pattern.Sketch}\n");
        dialog.Say("Garbage or darkness is usual when a guess is wrong.");
        return dialog.Choose(
            "What do you see?",
            [
                ("That picture: all four sides of the frame, one F, and nothing else", Sight.Right),
                ("A clean F, but the frame is shifted or lacks a side", Sight.Shifted),
                ("Something else: speckles, stripes, pieces, or a frame far from the edges", Sight.Wrong),
                ("Nothing: the screen is dark", Sight.Dark),
            ],
            hasDefault: false);
    }

    private PanelSettings AskWhichLookAlike(PanelSettings working)
    {
        IReadOnlyList<PanelSettings> alike = ModelSearch.LookAlikes(working);
        while (alike.Count > 1)
        {
            PanelSettings picked = dialog.Choose(
                "Good. These models look alike. Press Enter, unless you know yours is another:",
                [.. alike.Select(Entry)]);
            if (picked == working || Look(picked) == Sight.Right)
            {
                return picked;
            }
        }

        return working;
    }

    /// <summary>Some batches of glass sit elsewhere on their chip. Null if the user gives up.</summary>
    private PanelSettings? MoveIntoPlace(PanelSettings panel)
    {
        dialog.Say("\nMove the picture until the frame has all four sides. Type l, r, u or d for a");
        dialog.Say("pixel to the F's left, right, top or bottom, or a number too, as in r 4.");
        while (true)
        {
            show(panel, default);
            string answer = dialog.Ask("Move, or type ok or back").ToLowerInvariant();
            if (answer is "ok" or "back")
            {
                return answer == "ok" ? panel : null;
            }

            PanelSettings? moved = Move(panel, answer);
            if (moved is null || moved.Problems().Any())
            {
                dialog.Say(moved is null ? "That is no move." : "The picture goes no further that way on this chip.");
            }
            else
            {
                panel = moved;
            }
        }
    }

    private static PanelSettings? Move(PanelSettings panel, string answer)
    {
        byte pixels = 1;
        if (answer.Length > 1 && !byte.TryParse(answer.AsSpan(1), CultureInfo.InvariantCulture, out pixels))
        {
            return null;
        }

        return answer switch
        {
            ['l', ..] => ModelSearch.Shift(panel, -pixels, 0),
            ['r', ..] => ModelSearch.Shift(panel, pixels, 0),
            ['u', ..] => ModelSearch.Shift(panel, 0, -pixels),
            ['d', ..] => ModelSearch.Shift(panel, 0, pixels),
            _ => null,
        };
    }
}
