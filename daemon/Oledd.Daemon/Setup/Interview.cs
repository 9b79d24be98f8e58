using Oledd.Base.Native;
using Oledd.Daemon.Configuration;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Setup;

/// <summary>All the questions, in order. It changes nothing, except that it may leave the service paused.</summary>
internal sealed class Interview(ConfigurationSource source, ConfigurationFile file, Service? service, Dialog dialog)
{
    /// <summary>The configuration to save, and the user to add to its group. The panel is dark again.</summary>
    /// <exception cref="OperationCanceledException">The user left.</exception>
    public (ConfigurationText Text, string? NewMember) Run()
    {
        ConfigurationText text = ReadText();
        dialog.Say("This finds out which panel you have, by asking what it shows.");
        dialog.Say("Enter takes the answer in [brackets]. Ctrl-C leaves everything as it was.");
        if (text.Mistakes() is [string mistake, ..])
        {
            dialog.Say($"\nThe configuration has a mistake, and until that is mended oledd cannot start:\n  {mistake}");
        }

        using var glass = new TrialPanel(TimeProvider.System);
        (string name, PanelSettings panel, Orientation orientation) = FindPanel(text.Read().Displays, glass);

        // The file may have been edited meanwhile.
        text = ReadText();
        text.SetPanel(name, panel, orientation);
        if (text.Mistakes() is [_, ..] mistakes)
        {
            dialog.Say($"\nThe configuration has other mistakes:\n  {string.Join("\n  ", mistakes)}");
            if (dialog.Confirm("Turn the lines that are wrong, or sections that cannot work, into comments?"))
            {
                text.CommentOutMistakes();
                text.SetPanel(name, panel, orientation);
            }
        }

        dialog.Say($"\nThat's it. The panel '{name}' is:\n");
        foreach ((string key, string? value) in ConfigurationText.KeysOf(panel, orientation))
        {
            if (value is not null)
            {
                dialog.Say($"    {key} = {value}");
            }
        }

        dialog.Say();
        string? newMember = AskAboutGroup(text.Read().Group);
        bool isWanted = dialog.Confirm($"Save this in {source.Path}?");
        return isWanted ? (text, newMember) : throw new OperationCanceledException();
    }

    private ConfigurationText ReadText() => new(source.Path, File.Exists(file.Target) ? source.ReadFile() : []);

    private bool FileIsWrong() => ReadText().Mistakes().Length > 0;

    private (string, PanelSettings, Orientation) FindPanel(IReadOnlyList<DisplaySettings> configured, TrialPanel glass)
    {
        var wiringQuestions = new WiringQuestions(dialog, configured, Detection.Run);
        var glassQuestions = new GlassQuestions(dialog, (panel, orientation) => Show(glass, panel, orientation));
        while (true)
        {
            (string name, PanelSettings wiring) = wiringQuestions.Ask();

            // With a wrong file the service could not come back, so it is paused only once it is in the way.
            if (service is { ReadsFile: true, IsPaused: false } && !FileIsWrong())
            {
                Pause(service);
            }

            try
            {
                if (glassQuestions.FindModel(wiring) is { } panel)
                {
                    Orientation orientation = glassQuestions.FindOrientation(panel);
                    return (name, new ScrollQuestion(dialog, glass.ShowScroll).Ask(panel), orientation);
                }
            }
            catch (IOException fault)
            {
                dialog.Say($"\nThe panel cannot be reached: {fault.Message}.");
            }

            glass.Dispose();
        }
    }

    private void Show(TrialPanel glass, PanelSettings panel, Orientation orientation)
    {
        while (true)
        {
            try
            {
                glass.Show(panel, orientation);
                return;
            }
            catch (PanelInUseException) when (service is { IsPaused: false } && Service.IsRunning)
            {
                Pause(service);
            }
            catch (PanelInUseException)
            {
                // Only whoever started it knows how to start it again, and whether a supervisor will.
                dialog.Say("\nAnother oledd, which is not systemd's oledd.service, drives this panel.");
                dialog.Say("Type q to leave, stop it and begin again. Or else:");
                dialog.Ask("Stop it from a second terminal, then press Enter");
            }
        }
    }

    private void Pause(Service running)
    {
        if (Posix.EffectiveUser != 0)
        {
            throw new UnauthorizedAccessException("Only root may pause the service: run oledd --setup with sudo.");
        }

        if (running.ReadsFile && FileIsWrong())
        {
            dialog.Say("\nThe oledd service drives this panel, by the file as it was before the mistake.");
            dialog.Say("Once stopped, it stays stopped until the file is mended, here or by hand.");
            if (!dialog.Confirm("Stop it and go on?"))
            {
                throw new OperationCanceledException();
            }
        }

        dialog.Say("\nPausing the oledd service until this is over.");
        running.Pause();
    }

    private string? AskAboutGroup(string group)
    {
        string? user = Environment.GetEnvironmentVariable("SUDO_USER");
        if (Posix.EffectiveUser != 0 || user is null or "root" || Tool.Ask("getent", "group", "--", group) is null)
        {
            return null;
        }

        bool isOutside = Tool.Ask("id", "-Gn", "--", user)?.Split([' ', '\n']).Contains(group) == false;
        return isOutside && dialog.Confirm($"Add {user} to the group {group}, to draw without sudo?") ? user : null;
    }
}
