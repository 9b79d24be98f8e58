using System.Runtime.InteropServices;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Microsoft.Win32.SafeHandles;
using Oledd.Daemon.Displays;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>
/// Makes logind delay a suspend until the panels are powered down, and powers them up after it.
/// It has a connection of its own, because the inhibitor is a descriptor and the service's connection takes none.
/// </summary>
internal sealed partial class SleepInhibitor(BusAddress address, DisplaySet displays, ILogger log)
{
    private const string Logind = "org.freedesktop.login1";
    private const string ManagerPath = "/org/freedesktop/login1";
    private const string Manager = "org.freedesktop.login1.Manager";

    /// <summary>Completes when the bus goes away.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var connection = new DBusConnection(address.Text);
        using CancellationTokenRegistration closing = stop.Register(connection.Dispose);
        try
        {
            await connection.ConnectAsync();
            await FollowAsync(connection, await WatchAsync(connection));
        }
        catch (Exception gone) when (gone is DBusExceptionBase or ObjectDisposedException)
        {
            // The service's own connection reports the loss.
        }
    }

    /// <summary>Yields true when a suspend is coming, and false after it or when logind starts.</summary>
    private static async Task<ChannelReader<bool>> WatchAsync(DBusConnection connection)
    {
        var news = Channel.CreateUnbounded<bool>();
        await connection.WatchSignalAsync(
            Logind,
            ManagerPath,
            Manager,
            "PrepareForSleep",
            (message, _) => message.GetBodyReader().ReadBool(),
            (Notification<bool> suspending) => { news.Writer.TryWrite(suspending.Value); },
            ObserverFlags.None,
            emitOnCapturedContext: false);
        await connection.AddMatchAsync(
            new MatchRule { Sender = BusNames.Bus, Member = "NameOwnerChanged", Arg0 = Logind },
            (Notification _) => { news.Writer.TryWrite(false); },
            emitOnCapturedContext: false,
            ObserverFlags.None);
        _ = connection.DisconnectedAsync().ContinueWith(_ => news.Writer.Complete(), TaskScheduler.Default);
        return news.Reader;
    }

    private async Task FollowAsync(DBusConnection connection, ChannelReader<bool> news)
    {
        SafeHandle? inhibitor = await InhibitAsync(connection);
        bool suspended = false;
        try
        {
            await foreach (bool suspending in news.ReadAllAsync())
            {
                if (suspending != suspended)
                {
                    suspended = suspending;
                    await displays.SetSuspendedAsync(suspended);
                }

                inhibitor?.Dispose();
                inhibitor = suspended ? null : await InhibitAsync(connection);
            }
        }
        finally
        {
            inhibitor?.Dispose();
            if (suspended)
            {
                // Without the bus, word of the resume would never come.
                _ = displays.SetSuspendedAsync(false);
            }
        }
    }

    private async Task<SafeHandle?> InhibitAsync(DBusConnection connection)
    {
        try
        {
            return await connection.CallMethodAsync(
                InhibitCall(connection), (reply, _) => reply.GetBodyReader().ReadHandle<SafeFileHandle>());
        }
        catch (DBusErrorReplyException refusal)
        {
            // Many boards have no logind, or no polkit to let a service ask it, and never suspend.
            LogNoInhibitor(log, refusal.ErrorName);
            return null;
        }
    }

    private static MessageBuffer InhibitCall(DBusConnection connection)
    {
        using MessageWriter writer = connection.GetMessageWriter();
        writer.WriteMethodCallHeader(Logind, ManagerPath, Manager, "Inhibit", "ssss", MessageFlags.NoAutoStart);
        writer.WriteString("sleep");
        writer.WriteString("oledd");
        writer.WriteString("Powering the display down");
        writer.WriteString("delay");
        return writer.CreateMessage();
    }

    [LoggerMessage(LogLevel.Debug, "logind gave no inhibitor: {Error}")]
    private static partial void LogNoInhibitor(ILogger log, string error);
}
