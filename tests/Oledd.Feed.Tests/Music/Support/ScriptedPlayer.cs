using System.Collections.Concurrent;
using Tmds.DBus.Protocol;

namespace Oledd.Feed.Tests.Music.Support;

/// <summary>An MPRIS player that says what a test tells it to, for the faults that no real one has on demand.</summary>
internal sealed class ScriptedPlayer(PrivateBus bus) : IPathMethodHandler, IDisposable
{
    private const string Interface = "org.mpris.MediaPlayer2.Player";

    private readonly DBusConnection _connection = new(bus.Address);

    public string Path => "/org/mpris/MediaPlayer2";

    public bool HandlesChildPaths => false;

    public ConcurrentDictionary<string, VariantValue> Properties { get; } = new() { ["PlaybackStatus"] = "Playing" };

    /// <summary>The flags of each call that it has answered.</summary>
    public ConcurrentQueue<MessageFlags> Calls { get; } = [];

    public static VariantValue Tags(params (string Key, VariantValue Value)[] tags) =>
        new Dict<string, VariantValue>(tags.ToDictionary()).AsVariantValue();

    public async Task JoinAsync(string name, bool exported = true)
    {
        await _connection.ConnectAsync();
        if (exported)
        {
            Export();
        }

        await _connection.RequestNameAsync($"org.mpris.MediaPlayer2.{name}");

        // Otherwise the test would go on in the thread that has to answer calls.
        await Task.Yield();
    }

    public void Export() => _connection.AddMethodHandler(this);

    /// <summary>Sends Seeked without the argument that it ought to have.</summary>
    public void Signal()
    {
        using MessageWriter writer = _connection.GetMessageWriter();
        writer.WriteSignalHeader(path: Path, @interface: Interface, member: "Seeked");
        _connection.TrySendMessage(writer.CreateMessage());
    }

    public void SignalChange()
    {
        using MessageWriter writer = _connection.GetMessageWriter();
        writer.WriteSignalHeader(
            path: Path, @interface: "org.freedesktop.DBus.Properties", member: "PropertiesChanged", signature: "s");
        writer.WriteString(Interface);
        _connection.TrySendMessage(writer.CreateMessage());
    }

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        Calls.Enqueue(context.Request.MessageFlags);
        using MessageWriter writer = context.CreateReplyWriter("a{sv}");
        writer.WriteDictionary(Properties.ToDictionary());
        context.Reply(writer.CreateMessage());
        return default;
    }

    public void Dispose() => _connection.Dispose();
}
