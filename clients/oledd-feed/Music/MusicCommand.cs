using System.CommandLine;
using Oledd.Feed.Hosting;
using Oledd.Feed.Music.Mpd;
using Oledd.Feed.Music.Mpris;

namespace Oledd.Feed.Music;

internal sealed class MusicCommand : Command, IHasExamples
{
    private readonly Option<string[]> _from = new("--from")
    {
        Description = "Follow only MPD, or the players on one bus. May be repeated [default: all].",
    };

    private readonly Option<string[]> _buttons = new("--button")
    {
        Description = "Bind a button to play, pause, toggle, next or previous. May be repeated.",
        HelpName = "NAME[:GESTURE]=ACTION",
    };

    public MusicCommand()
        : base("music", "Publish what MPD (at $MPD_HOST and $MPD_PORT) or an MPRIS player is playing.")
    {
        Add(_from.AcceptOnlyFromAmong("mpd", "system", "session"));
        Add(_buttons);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples =>
    [
        "MPD_HOST=player.local oledd-feed music --from mpd",
        "oledd-feed music --button ok=toggle --button ok:hold=next",
    ];

    private int Run(ParseResult given)
    {
        string[] from = given.GetValue(_from) ?? [];
        if (from.Contains("session") && BusAddresses.Session is null)
        {
            return FeedHost.Fail("there is no session bus: DBUS_SESSION_BUS_ADDRESS is not set", FeedHost.Usage);
        }

        MpdSettings? mpd;
        ButtonBindings buttons;
        try
        {
            mpd = Follows("mpd") ? MpdSettings.Read(Environment.GetEnvironmentVariable) : null;
            buttons = new ButtonBindings(given.GetValue(_buttons) ?? []);
        }
        catch (FormatException mistake)
        {
            return FeedHost.Fail(mistake.Message, FeedHost.WrongConfiguration);
        }

        string?[] buses =
            [Follows("system") ? BusAddresses.System : null, Follows("session") ? BusAddresses.Session : null];
        return FeedHost.Run(
            new MusicFeed(mpd, [.. buses.OfType<string>().Distinct()], buttons, FeedHost.Options(given), FeedHost.Log));

        bool Follows(string source) => from.Length == 0 || from.Contains(source);
    }
}
