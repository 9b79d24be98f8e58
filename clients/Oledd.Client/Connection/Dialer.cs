using System.Net.Sockets;
using Oledd.Protocol;

namespace Oledd.Client.Connection;

/// <summary>Finds the daemon's socket.</summary>
internal static class Dialer
{
    /// <summary>The pause between attempts to reach a daemon that is away.</summary>
    public static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(100);

    /// <summary>Connects to the first of the paths that answers.</summary>
    public static async Task<(Socket Socket, string Path)> DialAsync(OleddOptions options, CancellationToken cancel)
    {
        long start = options.Time.GetTimestamp();
        IReadOnlyList<string> paths = SocketPaths.Candidates(options.Socket);
        while (true)
        {
            try
            {
                return await DialOnceAsync(paths, cancel).ConfigureAwait(false);
            }
            catch (OleddUnavailableException failure) when (MayPass(failure, options) && HasTimeLeft(options, start))
            {
                await Task.Delay(RetryPause, options.Time, cancel).ConfigureAwait(false);
            }
        }
    }

    private static bool MayPass(OleddUnavailableException failure, OleddOptions options) =>
        IsBacklogFull(failure.InnerException) || (options.WaitForDaemon && !failure.IsAccessDenied);

    private static bool IsBacklogFull(Exception? failure) =>
        failure is SocketException { SocketErrorCode: SocketError.WouldBlock or SocketError.TryAgain };

    private static bool HasTimeLeft(OleddOptions options, long start) =>
        options.Timeout == Timeout.InfiniteTimeSpan || options.Time.GetElapsedTime(start) < options.Timeout;

    private static async Task<(Socket, string)> DialOnceAsync(IReadOnlyList<string> paths, CancellationToken cancel)
    {
        string? denied = null;
        SocketException? last = null;
        foreach (string path in paths)
        {
            UnixDomainSocketEndPoint address = AddressOf(path);
            var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            try
            {
                await socket.ConnectAsync(address, cancel).ConfigureAwait(false);
                return (socket, path);
            }
            catch (SocketException failure) when (IsBacklogFull(failure))
            {
                throw new OleddUnavailableException($"oledd at {path} does not answer", failure);
            }
            catch (SocketException failure)
            {
                // Only the last path counts: after "su", the per-user path may belong to another user.
                denied = failure.SocketErrorCode == SocketError.AccessDenied ? path : null;
                last = failure;
            }
            finally
            {
                if (!socket.Connected)
                {
                    socket.Dispose();
                }
            }
        }

        string message = denied is null
            ? $"oledd is not running: nothing answers at {string.Join(" or ", paths)}"
            : $"access to {denied} is denied: join the oledd group (sudo usermod -aG oledd $USER) and log in again";
        throw new OleddUnavailableException(message, last) { IsAccessDenied = denied is not null };
    }

    private static UnixDomainSocketEndPoint AddressOf(string path)
    {
        try
        {
            return new UnixDomainSocketEndPoint(path);
        }
        catch (ArgumentOutOfRangeException failure)
        {
            throw new OleddUnavailableException($"{path} is too long for the path of a socket", failure);
        }
    }
}
