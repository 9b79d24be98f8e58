using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Music.Mpris;

/// <summary>Follows the MPRIS players of one bus as they come and go.</summary>
internal sealed class MprisBus(string address, Players players, TimeProvider time, ILogger log) : ISource
{
    private const string Bus = "org.freedesktop.DBus";

    private static readonly TimeSpan LongestGreeting = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, MprisPlayer> _present = [];

    public string Name => $"D-Bus at {address}";

    public string? SocketFile => BusAddresses.SocketFileOf(address);

    public async Task FollowAsync(Action connected, CancellationToken stop)
    {
        try
        {
            using var connection = new DBusConnection(address);
            await JoinAsync(connection).WaitAsync(LongestGreeting, time, stop);
            connected();
            await connection.DisconnectedAsync().WaitAsync(stop);
            throw new IOException("it closed the connection");
        }
        catch (Exception failure)
            when (failure is DBusExceptionBase or TimeoutException or FormatException or ArgumentException)
        {
            throw new IOException(failure.GetBaseException().Message, failure);
        }
        finally
        {
            _present.Keys.ToList().ForEach(Forget);
        }
    }

    /// <summary>All that it hears is handled as it is read, and so in the order in which the bus sent it.</summary>
    private async Task JoinAsync(DBusConnection connection)
    {
        await connection.ConnectAsync();
        var owners = new MatchRule
        {
            Sender = Bus,
            Interface = Bus,
            Member = "NameOwnerChanged",
            Arg0Namespace = MprisNames.Root,
        };
        var properties = new MatchRule
        {
            Path = MprisNames.Path,
            Interface = MprisNames.Properties,
            Member = "PropertiesChanged",
            Arg0 = MprisNames.Player,
        };
        var seeks = new MatchRule { Path = MprisNames.Path, Interface = MprisNames.Player, Member = "Seeked" };
        await ListenAsync(connection, owners, ReadOwnerChange, change => ChangeOwner(connection, change));
        await ListenAsync(connection, properties, ReadSender, sender => Refresh(sender, seeked: false));
        await ListenAsync(connection, seeks, ReadSender, sender => Refresh(sender, seeked: true));
        await connection.CallMethodAsync(ListNames(connection), (reply, _) =>
        {
            Array.ForEach(reply.GetBodyReader().ReadArrayOfString(), name => Meet(connection, name));
            return true;
        });
    }

    private static async Task ListenAsync<T>(
        DBusConnection connection, MatchRule rule, MessageValueReader<T> read, Action<T> handle)
    {
        rule.Type = MessageType.Signal;
        await connection.AddMatchAsync(
            rule, read, (Notification<T> heard) => handle(heard.Value), emitOnCapturedContext: false);
    }

    private static string? ReadSender(Message signal, object? state) => signal.SenderAsString;

    private static (string Name, string Owner) ReadOwnerChange(Message signal, object? state)
    {
        Reader reader = signal.GetBodyReader();
        (string name, _, string owner) = (reader.ReadString(), reader.ReadString(), reader.ReadString());
        return (name, owner);
    }

    private static MessageBuffer ListNames(DBusConnection connection)
    {
        using MessageWriter writer = connection.GetMessageWriter();
        writer.WriteMethodCallHeader(Bus, "/org/freedesktop/DBus", Bus, "ListNames");
        return writer.CreateMessage();
    }

    private void ChangeOwner(DBusConnection connection, (string Name, string Owner) change)
    {
        Forget(change.Name);
        if (change.Owner.Length > 0)
        {
            Meet(connection, change.Name);
        }
    }

    private void Meet(DBusConnection connection, string name)
    {
        if (name.StartsWith($"{MprisNames.Root}.", StringComparison.Ordinal) && !_present.ContainsKey(name))
        {
            (_present[name] = new MprisPlayer(connection, name, players, time, log)).Start();
        }
    }

    private void Forget(string name)
    {
        if (_present.TryRemove(name, out MprisPlayer? player))
        {
            player.Dispose();
        }
    }

    private void Refresh(string? sender, bool seeked)
    {
        foreach (MprisPlayer player in _present.Values.Where(player => player.Owner is null || player.Owner == sender))
        {
            player.Refresh(seeked);
        }
    }
}
