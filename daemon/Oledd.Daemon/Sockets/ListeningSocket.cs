using System.Globalization;
using System.Net.Sockets;
using Microsoft.Win32.SafeHandles;
using Oledd.Base.Native;
using Oledd.Daemon.Storage;

namespace Oledd.Daemon.Sockets;

/// <summary>The socket that clients connect to: the one that systemd passed, or else one bound here.</summary>
internal sealed class ListeningSocket : IDisposable
{
    private const int FirstPassedDescriptor = 3;

    // The kernel drops this lock with the process, so a crash leaves no obstacle.
    private readonly SafeFileHandle _lock;

    /// <exception cref="IOException">In a user's words.</exception>
    public ListeningSocket(string path, string group)
    {
        try
        {
            using Folder folder = Folder.Of(path, create: true);
            _lock = folder.TryLock(Path.GetFileName(path) + ".lock")
                ?? throw new IOException("another oledd is already running on this socket");
            Socket = Passed() ?? Bind(folder, path, group);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            _lock?.Dispose();
            bool denied = failure is IOException { HResult: (int)Errno.AccessDenied }
                or SocketException { SocketErrorCode: SocketError.AccessDenied };
            string advice = denied ? "; choose another place with --set daemon.socket=PATH" : "";
            throw new IOException($"cannot listen on {path}: {failure.Message}{advice}", failure);
        }
    }

    /// <summary>Whether systemd has passed a socket.</summary>
    public static bool IsPassed =>
        Environment.GetEnvironmentVariable("LISTEN_PID") == Environment.ProcessId.ToString(CultureInfo.InvariantCulture)
        && Environment.GetEnvironmentVariable("LISTEN_FDS") is not (null or "0");

    public Socket Socket { get; }

    /// <summary>A socket bound here is unlinked; systemd's goes on queueing clients for the next daemon.</summary>
    public void Dispose()
    {
        Socket.Dispose();
        _lock.Dispose();
    }

    private static Socket? Passed() =>
        IsPassed ? new Socket(new SafeSocketHandle(FirstPassedDescriptor, ownsHandle: true)) : null;

    private static Socket Bind(Folder folder, string path, string group)
    {
        string name = Path.GetFileName(path);
        var address = new UnixDomainSocketEndPoint(path);
        if (folder.Find(name) is { } found)
        {
            RequireStale(found, address);
            folder.Delete(name);
        }

        // Nobody can connect before Listen, so the mode is right for the very first client.
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Bind(address);
        folder.Restrict(name, group);
        socket.Listen();
        return socket;
    }

    private static void RequireStale(FileStatus found, UnixDomainSocketEndPoint address)
    {
        if (found.Kind != FileKind.Socket)
        {
            throw new IOException($"it is {found.Description}, not a socket");
        }

        // A blocking probe would wait for ever on a listener whose queue is full.
        using var probe = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        probe.Blocking = false;
        try
        {
            probe.Connect(address);
        }
        catch (SocketException nobody) when (nobody.SocketErrorCode == SocketError.ConnectionRefused)
        {
            return;
        }
        catch (SocketException busy) when (busy.SocketErrorCode is SocketError.WouldBlock or SocketError.ProtocolType)
        {
            // Somebody is there.
        }

        throw new IOException("another program is already listening there (is oledd.socket active?)");
    }
}
