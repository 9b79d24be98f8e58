using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.CommandLine;

internal static class Outcomes
{
    /// <summary>Says why a change is not on the glass. Sleep is normal, so scripts must ask about it.</summary>
    public static void Mention(this ChangeResult result, bool asked = false)
    {
        if (result.Shown == false && (asked || result.Reason != "asleep" || Libc.IsTerminal(Libc.StandardError)))
        {
            Output.Warn($"done, but not visible while the panel is {result.Reason}; see 'oledctl status'");
        }
    }
}
