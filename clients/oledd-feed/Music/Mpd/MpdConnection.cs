using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Text;

namespace Oledd.Feed.Music.Mpd;

/// <summary>MPD's protocol: a command is a line, and its reply is lines of "key: value" up to OK or ACK.</summary>
/// <remarks>Whatever goes wrong is an <see cref="IOException"/>.</remarks>
internal sealed class MpdConnection : IDisposable
{
    // Tags may hold whole lyrics. What is beyond these is read and dropped.
    private const int LongestLine = 2048;
    private const int MostPairs = 512;

    private readonly byte[] _buffer = new byte[4096];
    private Stream _stream = Stream.Null;
    private Memory<byte> _unread;

    public async Task OpenAsync(MpdSettings settings, CancellationToken cancel)
    {
        _stream = new NetworkStream(await DialAsync(settings.Addresses, cancel), ownsSocket: true);
        if (!(await ReadLineAsync(cancel)).StartsWith("OK MPD ", StringComparison.Ordinal))
        {
            throw new IOException("what answers is not MPD");
        }

        if (settings.Password is { } password)
        {
            await AskAsync($"password {Quote(password)}", cancel);
        }
    }

    public static string Quote(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    public async Task<ILookup<string, string>> AskAsync(string command, CancellationToken cancel) =>
        await ListAsync(command, firstKey: null, cancel).SingleAsync(cancel);

    /// <summary>Gives the reply in parts, starting a new one at each <paramref name="firstKey"/>. Read all.</summary>
    public async IAsyncEnumerable<ILookup<string, string>> ListAsync(
        string command, string? firstKey, [EnumeratorCancellation] CancellationToken cancel)
    {
        await SendAsync(command, cancel);
        List<string[]> pairs = [];
        while (await ReadLineAsync(cancel) is not "OK" and string line)
        {
            if (line.StartsWith("ACK ", StringComparison.Ordinal))
            {
                // As in: ACK [3@0] {password} incorrect password
                throw new MpdRefusalException(Urls.Hide(line.Split("} ", 2)[^1]));
            }

            string[] pair = line.Split(": ", 2);
            if (pair[0] == firstKey)
            {
                yield return Part();
                pairs.Clear();
            }

            if (pairs.Count < MostPairs && pair.Length == 2)
            {
                pairs.Add(pair);
            }
        }

        yield return Part();

        ILookup<string, string> Part() => pairs.ToLookup(pair => pair[0], pair => pair[1]);
    }

    public ValueTask SendAsync(string command, CancellationToken cancel) =>
        _stream.WriteAsync(Encoding.UTF8.GetBytes($"{command}\n"), cancel);

    public void Dispose() => _stream.Dispose();

    private static async Task<Socket> DialAsync(IReadOnlyList<EndPoint> addresses, CancellationToken cancel)
    {
        Exception? last = null;
        foreach (EndPoint address in addresses)
        {
            Socket socket = address is UnixDomainSocketEndPoint
                ? new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified)
                : new Socket(SocketType.Stream, ProtocolType.Tcp);
            try
            {
                await socket.ConnectAsync(address, cancel);
                if (address is not UnixDomainSocketEndPoint)
                {
                    KeepAlive(socket);
                }

                return socket;
            }
            catch (Exception failure) when (failure is SocketException or OperationCanceledException)
            {
                socket.Dispose();
                cancel.ThrowIfCancellationRequested();
                last = failure;
            }
        }

        throw new IOException(last!.Message, last);
    }

    /// <summary>A host that loses power never ends "idle". The kernel finds out, without waking the process.</summary>
    private static void KeepAlive(Socket socket)
    {
        const int TcpUserTimeout = 18;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 30);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 10);
        socket.SetRawSocketOption((int)SocketOptionLevel.Tcp, TcpUserTimeout, BitConverter.GetBytes(60_000));
    }

    private async Task<string> ReadLineAsync(CancellationToken cancel)
    {
        List<byte> line = [];
        while (true)
        {
            int end = _unread.Span.IndexOf((byte)'\n');
            line.AddRange(_unread.Span[..Math.Min(end < 0 ? _unread.Length : end, LongestLine - line.Count)]);
            if (end >= 0)
            {
                _unread = _unread[(end + 1)..];
                return Encoding.UTF8.GetString([.. line]);
            }

            int count = await _stream.ReadAsync(_buffer, cancel);
            _unread = count > 0 ? _buffer.AsMemory(0, count) : throw new IOException("it closed the connection");
        }
    }
}

/// <summary>MPD refused a command. The connection can still be used.</summary>
internal sealed class MpdRefusalException(string message) : IOException(message);
