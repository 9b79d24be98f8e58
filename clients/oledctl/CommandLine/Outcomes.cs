using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.CommandLine;

internal static class Outcomes
{
    /// <summary>Says why a change is not on the glass. Sleep is normal, so scripts are not told of it.</summary>
    public static void Mention(this ChangeResult result)
    {
        if (result.Shown == false && (result.Reason != "asleep" || Libc.IsTerminal(Libc.StandardError)))
        {
            Output.Warn($"done, but not visible while the panel is {result.Reason}; see 'oledctl status'");
        }
    }
}
