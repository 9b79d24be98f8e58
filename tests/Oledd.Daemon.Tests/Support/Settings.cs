using System.Text;
using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Tests.Support;

internal static class Settings
{
    public static DaemonSettings Parse(string text, params string[] overrides) =>
        new ConfigurationSource("test.conf", overrides).Parse(Encoding.UTF8.GetBytes(text));

    public static DisplaySettings Panel(params string[] lines) =>
        Parse("[panel]\n" + string.Join('\n', lines)).Displays[0];
}
