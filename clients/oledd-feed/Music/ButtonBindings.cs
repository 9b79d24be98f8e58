using Oledd.Protocol;

namespace Oledd.Feed.Music;

/// <summary>Which gesture of which button does what. A tap on a button called music-ACTION needs no binding.</summary>
internal sealed class ButtonBindings
{
    private static readonly Dictionary<string, string> Gestures = new()
    {
        ["tap"] = EventNames.ButtonTapped,
        ["double-tap"] = EventNames.ButtonDoubleTapped,
        ["hold"] = EventNames.ButtonHeld,
    };

    private static readonly Dictionary<string, PlayerAction> Actions =
        Enum.GetValues<PlayerAction>().ToDictionary(action => action.Spelling());

    private readonly Dictionary<(string? Button, string Event), PlayerAction> _bound = [];

    /// <param name="bindings">Each is NAME=ACTION or NAME:GESTURE=ACTION.</param>
    /// <exception cref="FormatException"/>
    public ButtonBindings(IEnumerable<string> bindings)
    {
        foreach (string binding in Actions.Keys.Select(action => $"music-{action}={action}").Concat(bindings))
        {
            if (binding.Split('=') is not [string press, string action]
                || press.Split(':', 2) is not [{ Length: > 0 } button, .. string[] gesture])
            {
                throw new FormatException($"{SafeText.Quote(binding)} is not NAME=ACTION or NAME:GESTURE=ACTION");
            }

            string happening = Find(Gestures, gesture.FirstOrDefault("tap"), "gesture");
            _bound[(button, happening)] = Find(Actions, action, "action");
        }
    }

    public static IEnumerable<string> Events => Gestures.Values;

    public PlayerAction? ActionFor(PanelEvent happened) =>
        _bound.TryGetValue((happened.Name, happened.Event), out PlayerAction action) ? action : null;

    private static T Find<T>(Dictionary<string, T> known, string name, string kind) =>
        known.TryGetValue(name, out T? found)
            ? found
            : throw new FormatException($"{SafeText.Quote(name)} is no {kind}; use {string.Join(", ", known.Keys)}");
}
