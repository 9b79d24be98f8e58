using Oledd.Panels;

namespace Oledd.Daemon.Setup;

/// <summary>Finds out whether a chip obeys the one-column scroll, which only its glass can tell.</summary>
/// <param name="play">Moves the stripes for a while. Throws <see cref="IOException"/> like a trial of a model.</param>
internal sealed class ScrollQuestion(Dialog dialog, Action<PanelSettings> play)
{
    /// <summary>The settings with the answer. A chip that is known to lack the command is not asked about.</summary>
    public PanelSettings Ask(PanelSettings panel)
    {
        if (!panel.Model.Controller.MayScroll || !WantsTest(panel))
        {
            return panel;
        }

        bool? works = null;
        while (works is null)
        {
            dialog.Say("\nWatch the screen: it shows slanted stripes for four seconds.");
            play(panel);
            works = dialog.Choose<bool?>(
                "What did the stripes do?",
                [
                    ("They glided along, straight and whole; one edge may have flickered", true),
                    ("They stood still, shook, or broke up", false),
                    ("Show them again", null),
                ],
                hasDefault: false);
        }

        return panel with { HardwareScroll = works.Value };
    }

    private bool WantsTest(PanelSettings panel) => dialog.Choose(
        "Many of these chips can scroll by themselves, which spares the bus. Test yours?",
        [($"No, leave hardware-scroll {(panel.HardwareScroll ? "on" : "off")}", false), ("Yes", true)]);
}
