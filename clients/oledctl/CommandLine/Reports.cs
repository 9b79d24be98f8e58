using System.CommandLine;
using System.Text.Json;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.CommandLine;

/// <summary>Tells the user what the daemon replied.</summary>
internal static class Reports
{
    /// <summary>Every command that calls <see cref="Print"/> has this option.</summary>
    public static readonly Option<bool> Json = Parameters.Flag("--json", "Print JSON, as the socket gives it.");

    public static void Print<T>(this ParseResult given, T report, Func<T, string> forPeople) =>
        Output.Write(given.GetValue(Json)
            ? JsonSerializer.Serialize(report, typeof(T), ProtocolJson.Default) + "\n"
            : forPeople(report));

    /// <summary>Says why a change is not shown. Sleep is reported only on a terminal, or if asked for.</summary>
    public static void WarnIfNotShown(this ChangeResult result, bool asked = false)
    {
        if (result.Shown == false && (asked || result.Reason != "asleep" || Libc.IsTerminal(Libc.StandardError)))
        {
            Output.Warn($"done, but not visible while the panel is {result.Reason}; see 'oledctl status'");
        }
    }
}
