using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Oledd.Feed.Tests.Music.Support;

/// <summary>A real mpd with its null output, and with these in its queue: Tagged, then an untagged file.</summary>
internal sealed class Mpd : IDisposable
{
    private const int SongSeconds = 600;

    private readonly TemporaryFolder _folder = new();
    private readonly string? _password;
    private ChildProcess? _process;

    /// <param name="address">Where it listens besides its socket.</param>
    public Mpd(string? address = null, string? password = null)
    {
        _password = password;
        Directory.CreateDirectory(_folder.PathTo("music/Demos"));
        File.WriteAllBytes(Tagged, Wave(("INAM", "Blue in Green"), ("IART", "Miles Davis"), ("IPRD", "Kind of Blue")));
        File.WriteAllBytes(Untagged, Wave());
        string quoted = password?.Replace("\\", "\\\\").Replace("\"", "\\\"") ?? "";
        _folder.Write("mpd.conf", $$"""
            music_directory "{{_folder.PathTo("music")}}"
            playlist_directory "{{_folder.Root}}"
            db_file "{{_folder.PathTo("database")}}"
            bind_to_address "{{Socket}}"
            {{(address is null ? "" : $"bind_to_address \"{address}\"")}}
            {{(password is null ? "" : $"password \"{quoted}@read,add,control,admin\"")}}
            zeroconf_enabled "no"
            audio_output {
                type "null"
                name "null"
                mixer_type "software"
            }
            """);
    }

    public string Socket => _folder.PathTo("run/socket");

    public string Tagged => _folder.PathTo("music/tagged.wav");

    public string Untagged => _folder.PathTo("music/Demos/Take 5 (café).wav");

    public static TcpListener Listen()
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener;
    }

    public static int PortOf(TcpListener listener) => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>Stores a playlist, and returns its path.</summary>
    public string Store(string name, string text) => _folder.Write(name, text);

    public Mpd Start()
    {
        Directory.CreateDirectory(_folder.PathTo("run"));
        _process = new ChildProcess(
            ["mpd", "--no-daemon", "--stderr", _folder.PathTo("mpd.conf")],
            Stage.EnvironmentIn(_folder, ("no_proxy", "127.0.0.1")));
        Eventually.True(() => _process.HasExited || TryMpc("status").Status == 0);
        Assert.False(_process.HasExited, _process.Output);
        Eventually.True(() => Mpc("listall").Split('\n').Length == 2);
        Mpc("add", "tagged.wav", "Demos");
        return this;
    }

    public void Kill()
    {
        _process?.Dispose();
        _process = null;
    }

    public string Mpc(params string[] arguments)
    {
        (int status, string output) = TryMpc(arguments);
        Assert.True(status == 0, output);
        return output;
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }

    /// <summary>Silence, as 8-bit mono at 8 kHz.</summary>
    private static byte[] Wave(params (string Id, string Text)[] tags)
    {
        byte[] format = [1, 0, 1, 0, 0x40, 0x1f, 0, 0, 0x40, 0x1f, 0, 0, 1, 0, 8, 0];
        byte[] info = [.. "INFO"u8, .. tags.SelectMany(tag => Chunk(tag.Id, Encoding.UTF8.GetBytes(tag.Text + "\0")))];
        byte[] samples = new byte[8000 * SongSeconds];
        byte[] wave = [.. "WAVE"u8, .. Chunk("fmt ", format), .. Chunk("LIST", info), .. Chunk("data", samples)];
        return Chunk("RIFF", wave);

        static byte[] Chunk(string id, byte[] body)
        {
            byte[] padding = new byte[body.Length % 2];
            return [.. Encoding.ASCII.GetBytes(id), .. BitConverter.GetBytes(body.Length), .. body, .. padding];
        }
    }

    private (int Status, string Output) TryMpc(params string[] arguments) =>
        ChildProcess.Run(["mpc", $"--host={(_password is null ? "" : $"{_password}@")}{Socket}", .. arguments]);
}
