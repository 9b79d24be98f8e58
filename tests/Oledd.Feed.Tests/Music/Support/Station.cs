using System.Net.Sockets;
using System.Text;

namespace Oledd.Feed.Tests.Music.Support;

/// <summary>An internet radio station that plays silence.</summary>
internal sealed class Station : IDisposable
{
    private readonly TcpListener _listener = Mpd.Listen();
    private readonly CancellationTokenSource _stop = new();

    /// <param name="text">What it says of the song.</param>
    public Station(string text, string? name = "Jazz FM") => _ = BroadcastAsync(text, name, _stop.Token);

    public string Url => $"http://127.0.0.1:{Mpd.PortOf(_listener)}/live?token=secret";

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _listener.Dispose();
    }

    private async Task BroadcastAsync(string text, string? name, CancellationToken stop)
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync(stop), text, name, stop);
        }
    }

    private static async Task ServeAsync(TcpClient client, string text, string? name, CancellationToken stop)
    {
        // Each second of MP3 frames is followed by the length and the text of its metadata.
        byte[] frame = [0xff, 0xfb, 0x90, 0x00, .. new byte[413]];
        byte[] sound = [.. Enumerable.Repeat(frame, 40).SelectMany(bytes => bytes)];
        byte[] block = [.. sound, 3, .. Encoding.ASCII.GetBytes($"StreamTitle='{text}';".PadRight(48, '\0'))];
        string named = name is null ? "" : $"icy-name: {name}\r\n";
        string header = $"HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\n{named}icy-metaint: {sound.Length}\r\n\r\n";

        using TcpClient listener = client;
        await listener.GetStream().WriteAsync(Encoding.ASCII.GetBytes(header), stop);
        for (int sent = 0; ; sent++)
        {
            // Like a real one, it starts with a burst that fills the player's buffer.
            await listener.GetStream().WriteAsync(block, stop);
            await Task.Delay(sent < 30 ? 0 : 250, stop);
        }
    }
}
