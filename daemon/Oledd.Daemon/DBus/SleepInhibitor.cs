using System.Runtime.InteropServices;
using System.Threading.Channels;
using Microsoft.Win32.SafeHandles;
using Oledd.Daemon.Displays;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>Makes logind delay a suspend until the panels are powered down, and powers them up after it.</summary>
internal sealed class SleepInhibitor(BusAddress address, DisplaySet displays)
{
    private static readonly RemoteObject Logind =
        new("org.freedesktop.login1", "/org/freedesktop/login1", "org.freedesktop.login1.Manager");

    /// <summary>Completes when the bus goes away.</summary>
    public async Task RunAsync(DBusConnection connection, CancellationToken stop)
    {
        ChannelReader<bool> news = await WatchAsync(connection).WaitAsync(stop);
        SafeHandle? inhibitor = await InhibitAsync().WaitAsync(stop);
        bool suspended = false;
        try
        {
            await foreach (bool suspending in news.ReadAllAsync(stop))
            {
                if (suspending != suspended)
                {
                    suspended = suspending;
                    await displays.SetSuspendedAsync(suspended).WaitAsync(stop);
                }

                inhibitor?.Dispose();
                inhibitor = suspended ? null : await InhibitAsync().WaitAsync(stop);
            }
        }
        finally
        {
            inhibitor?.Dispose();
            if (suspended && !stop.IsCancellationRequested)
            {
                // Without the bus, word of the resume would never come.
                _ = displays.SetSuspendedAsync(false);
            }
        }
    }

    /// <summary>Yields true when a suspend is coming, and false after it or when logind starts.</summary>
    private static async Task<ChannelReader<bool>> WatchAsync(DBusConnection connection)
    {
        var news = Channel.CreateUnbounded<bool>();
        await Logind.WatchAsync(
            connection,
            "PrepareForSleep",
            (message, _) => message.GetBodyReader().ReadBool(),
            suspending => news.Writer.TryWrite(suspending));
        await connection.AddMatchAsync(
            new MatchRule { Sender = BusNames.Bus, Member = "NameOwnerChanged", Arg0 = Logind.Service },
            (Notification _) => { news.Writer.TryWrite(false); },
            emitOnCapturedContext: false,
            ObserverFlags.None);
        _ = connection.DisconnectedAsync().ContinueWith(_ => news.Writer.Complete(), TaskScheduler.Default);
        return news.Reader;
    }

    /// <summary>The inhibitor is a descriptor, which the service's own connection can't receive.</summary>
    private async Task<SafeHandle?> InhibitAsync()
    {
        try
        {
            using var connection = new DBusConnection(address.Text);
            await connection.ConnectAsync();
            return await Logind.CallAsync(
                connection,
                "Inhibit",
                ["sleep", "oledd", "Powering the display down", "delay"],
                (reply, _) => reply.GetBodyReader().ReadHandle<SafeFileHandle>());
        }
        catch (DBusExceptionBase)
        {
            // Many boards have no logind, or no polkit to let a service ask it, and never suspend.
            return null;
        }
    }
}
