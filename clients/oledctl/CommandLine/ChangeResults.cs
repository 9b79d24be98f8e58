using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.CommandLine;

internal static class ChangeResults
{
    /// <summary>Says why a change is not shown. Sleep is reported only on a terminal, or if asked for.</summary>
    public static void WarnIfNotShown(this ChangeResult result, bool asked = false)
    {
        if (result.Shown == false && (asked || result.Reason != "asleep" || Libc.IsTerminal(Libc.StandardError)))
        {
            Output.Warn($"done, but not visible while the panel is {result.Reason}; see 'oledctl status'");
        }
    }
}
