using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Oledd.Feed.Music.Mpd;

/// <summary>How to reach MPD, by the rules of libmpdclient, which mpc follows.</summary>
/// <param name="Addresses">To be tried in order.</param>
internal sealed record MpdSettings(IReadOnlyList<EndPoint> Addresses, string? Password, TimeSpan Timeout)
{
    private const string DefaultSocket = "/run/mpd/socket";
    private const string DefaultHost = "localhost";
    private const int DefaultPort = 6600;
    private const int DefaultTimeout = 30;

    /// <summary>The addresses, without the password.</summary>
    public string Place => string.Join(" or ", Addresses.Select(Describe));

    /// <exception cref="FormatException"/>
    public static MpdSettings Read(Func<string, string?> environment)
    {
        string? host = environment("MPD_HOST") is { Length: > 0 } given ? given : null;
        string? password = null;

        // An '@' at the start begins the name of an abstract socket.
        if (host?.IndexOf('@') is > 0 and int at)
        {
            (password, host) = (host[..at], host[(at + 1)..]);
        }

        if (password?.Contains('\n') == true)
        {
            throw new FormatException("the password in MPD_HOST has a line break");
        }

        int? port = Number(environment, "MPD_PORT");
        string[] hosts = (host, port) switch
        {
            (null, null) => [DefaultSocket, DefaultHost],
            _ => [host ?? DefaultHost],
        };
        return new MpdSettings(
            [.. hosts.Select(name => AddressOf(name, port ?? DefaultPort))],
            password,
            TimeSpan.FromSeconds(Number(environment, "MPD_TIMEOUT") ?? DefaultTimeout));
    }

    // MPD_HOST may be a URL by mistake, or have an '@' in its password.
    private static string Describe(EndPoint address) =>
        address is DnsEndPoint tcp ? $"{Urls.Hide(tcp.Host).Split('@')[^1]}:{tcp.Port}" : $"{address}";

    private static EndPoint AddressOf(string host, int port) => host switch
    {
        "" => throw new FormatException("MPD_HOST has a password but no host"),
        ['/' or '@', ..] => UnixAddressOf(host),
        { Length: > 253 } => throw new FormatException("MPD_HOST is too long for the name of a host"),

        // The kernel takes these for this machine, but .NET refuses to connect to them.
        "0.0.0.0" or "::" => new DnsEndPoint(DefaultHost, port),
        _ => new DnsEndPoint(host, port),
    };

    private static UnixDomainSocketEndPoint UnixAddressOf(string host)
    {
        try
        {
            return new UnixDomainSocketEndPoint(host is ['@', .. string name] ? $"\0{name}" : host);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new FormatException("MPD_HOST is too long for the path of a socket");
        }
    }

    /// <summary>Like strtoul, this reads the digits at the start. Zero stands for the default.</summary>
    private static int? Number(Func<string, string?> environment, string name)
    {
        string text = (environment(name) ?? "").TrimStart().TrimStart('+');
        string digits = string.Concat(text.TakeWhile(char.IsAsciiDigit).Prepend('0'));
        if (!ushort.TryParse(digits, CultureInfo.InvariantCulture, out ushort number))
        {
            throw new FormatException($"{name} must be at most {ushort.MaxValue}");
        }

        return number == 0 ? null : number;
    }
}
