using System.Globalization;
using System.Net.Sockets;
using Oledd.Daemon.Native;

namespace Oledd.Daemon.Sockets;

/// <summary>The socket that clients connect to: the one that systemd passed, or else one bound here.</summary>
internal sealed class ListeningSocket : IDisposable
{
    private const int FirstPassedDescriptor = 3;
    private const int WouldBlock = 11;
    private const UnixFileMode ForUser = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode ForGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite;

    private readonly FileStream _lock;

    /// <exception cref="IOException">In a user's words.</exception>
    public ListeningSocket(string path, string group)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            _lock = Lock(path);
            Socket = Passed() ?? Bind(path, group);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SocketException)
        {
            _lock?.Dispose();
            string cause = failure is UnauthorizedAccessException
                ? "permission denied; choose another place with --set daemon.socket=PATH"
                : failure.Message;
            throw new IOException($"cannot listen on {path}: {cause}", failure);
        }
    }

    public Socket Socket { get; }

    /// <summary>A socket bound here is unlinked; systemd's goes on queueing clients for the next daemon.</summary>
    public void Dispose()
    {
        Socket.Dispose();
        _lock.Dispose();
    }

    /// <summary>The kernel drops this lock with the process, so a crash leaves no obstacle.</summary>
    private static FileStream Lock(string path)
    {
        try
        {
            return File.Open(path + ".lock", new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Read,
                Share = FileShare.None,
                UnixCreateMode = ForUser,
            });
        }
        catch (IOException held) when (held.HResult == WouldBlock)
        {
            throw new IOException("another oledd is already running on this socket");
        }
    }

    private static Socket? Passed()
    {
        string self = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        bool passed = Environment.GetEnvironmentVariable("LISTEN_PID") == self
            && Environment.GetEnvironmentVariable("LISTEN_FDS") is not (null or "0");
        return passed ? new Socket(new SafeSocketHandle(FirstPassedDescriptor, ownsHandle: true)) : null;
    }

    private static Socket Bind(string path, string group)
    {
        var address = new UnixDomainSocketEndPoint(path);
        if (Path.Exists(path))
        {
            RequireStale(path, address);
            File.Delete(path);
        }

        // Nobody can connect before Listen, so the mode is right for the very first client.
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Bind(address);
        File.SetUnixFileMode(path, Posix.TryGiveToGroup(path, group) ? ForUser | ForGroup : ForUser);
        socket.Listen();
        return socket;
    }

    private static void RequireStale(string path, UnixDomainSocketEndPoint address)
    {
        if (!Posix.IsSocket(path))
        {
            throw new IOException("something that is not a socket is in the way");
        }

        using var probe = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            probe.Connect(address);
        }
        catch (SocketException nobody) when (nobody.SocketErrorCode == SocketError.ConnectionRefused)
        {
            return;
        }

        throw new IOException("another program is already listening there (is oledd.socket active?)");
    }
}
