using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;
using Oledd.Daemon.Configuration;

namespace Oledd.Daemon.Setup;

/// <summary><c>oledd --setup</c>. Asks every question first, and then saves and applies.</summary>
internal sealed class Wizard(ConfigurationSource source, ConfigurationFile file, Service? service, Dialog dialog)
{
    private const int ReplyMilliseconds = 20_000;

    private static readonly PosixSignal[] Interruptions =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    /// <summary>Returns whether a configuration was saved and nothing failed.</summary>
    /// <exception cref="IOException">It can't begin.</exception>
    public static bool Run(ConfigurationSource source)
    {
        var file = new ConfigurationFile(source.Path);
        if (file.Obstacle() is { } obstacle)
        {
            throw new IOException(obstacle);
        }

        if (Console.IsInputRedirected)
        {
            throw new IOException("--setup asks questions, and needs a terminal; for a script there is --detect");
        }

        // Console's own streams would change the terminal's modes, and take over its line editing.
        var input = new StreamReader(new FileStream(new SafeFileHandle(0, false), FileAccess.Read, bufferSize: 0));
        var output = new StreamWriter(new FileStream(new SafeFileHandle(1, false), FileAccess.Write, bufferSize: 0));
        var interruption = new CancellationTokenSource();
        PosixSignalRegistration[] handlers = Array.ConvertAll(Interruptions, signal =>
            PosixSignalRegistration.Create(signal, context =>
            {
                context.Cancel = true;
                interruption.Cancel();
            }));
        try
        {
            return new Wizard(source, file, Service.Find(file), new Dialog(input, output, interruption.Token)).Run();
        }
        finally
        {
            Array.ForEach(handlers, handler => handler.Dispose());
        }
    }

    private bool Run()
    {
        try
        {
            (ConfigurationText text, string? newMember) = new Interview(source, file, service, dialog).Run();
            string? backup = file.Replace(text.Content);
            dialog.Say(backup is null ? "\nSaved." : $"\nSaved. The old file is kept as {backup}.");
            bool isMember = newMember is null || Attempt(() => AddToGroup(newMember, text.Read().Group));
            return Attempt(() => Apply(text)) && isMember;
        }
        catch (OperationCanceledException)
        {
            dialog.Say("\nNothing was changed.");
            return false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            dialog.Say($"\n{failure.Message}\n{source.Path} was not changed.");
            return false;
        }
        finally
        {
            Attempt(() => service?.Resume());
        }
    }

    private void AddToGroup(string user, string group)
    {
        Tool.Run("usermod", "--append", "--groups", group, "--", user);
        dialog.Say($"{user} is in the group {group} from the next login on.");
    }

    private void Apply(ConfigurationText text)
    {
        if (text.Mistakes().Length > 0)
        {
            throw new IOException("oledd cannot use it yet: mend what oledd --check lists, and restart oledd.");
        }

        // With another file than the service's, the usual socket leads to the wrong daemon.
        string socket = text.Read().Socket;
        if (service is { ReadsFile: true })
        {
            service.Restart();
            dialog.Say("The oledd service is running with it. Try: oledctl text Hello");
        }
        else if ((service is null || socket != SocketPaths.System) && Reload(socket))
        {
            dialog.Say("The running oledd has reloaded its configuration. Try: oledctl text Hello");
        }
        else
        {
            dialog.Say(source.GivenPath is { } path ? $"To use it, start oledd --config {path}" : "Now start oledd.");
        }
    }

    /// <summary>False if no daemon listens.</summary>
    private static bool Reload(string path)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.SendTimeout = socket.ReceiveTimeout = ReplyMilliseconds;
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path));
        }
        catch (SocketException)
        {
            return false;
        }

        using var stream = new NetworkStream(socket);
        using var reader = new StreamReader(stream);
        stream.Write("""{"jsonrpc": "2.0", "id": 1, "method": "reload"}"""u8);
        stream.Write("\n"u8);
        using var reply = JsonDocument.Parse(reader.ReadLine() ?? throw new IOException("oledd hung up: restart it."));
        return reply.RootElement.TryGetProperty("error", out JsonElement error)
            ? throw new IOException($"The running oledd did not reload: {error.GetProperty("message")}")
            : true;
    }

    private bool Attempt(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            dialog.Say(failure.Message);
            return false;
        }
    }
}
