using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Oledd.Daemon.Tests.Values;

/// <summary>
/// The real daemon in a network namespace. A veth pair stands for a port and its cable: eth0 has a link while its
/// other end, veth-eth0, is up. One daemon sees all cases, so each also shows that it follows changes.
/// </summary>
public sealed class AddressTests : IClassFixture<AddressTests.Namespace>
{
    private readonly Namespace _net;

    public AddressTests(Namespace net)
    {
        _net = net;
        net.Run("ip -brief link | cut -d' ' -f1 | cut -d@ -f1 | xargs -n1 ip link delete || true");
    }

    [Fact]
    public void An_interface_that_lost_its_cable_gives_way_and_no_link_is_said()
    {
        _net.Run("""
            port eth0 192.168.1.5/24; ip route add default via 192.168.1.1 metric 100
            port wlan0 10.0.0.7/24; ip route add default via 10.0.0.1 metric 600
            """);
        _net.Expect(("ip", "192.168.1.5"), ("interfaces", "eth0 wlan0"));
        _net.Run("ip link set veth-eth0 down");
        _net.Expect(("ip", "10.0.0.7"), ("link(eth0)", "no"), ("ip(eth0)", "(no link)"), ("interfaces", "wlan0"));
        _net.Run("ip link set veth-wlan0 down");
        _net.Expect(("ip", "(no link)"), ("link", "no"));
    }

    [Theory]
    [InlineData("169.254.77.5/16")]
    [InlineData("192.168.0.90/24")]
    public void A_lease_that_carries_the_route_beats_a_fallback(string fallback)
    {
        _net.Run($"port eth0 {fallback}");
        _net.Expect(("ip", fallback.Split('/')[0]));
        _net.Run("ip address add 10.20.30.44/24 dev eth0; ip route add default via 10.20.30.1");
        _net.Expect(("ip", "10.20.30.44"), ("ip(eth0)", "10.20.30.44"));
    }

    [Fact]
    public void A_router_with_its_WAN_down_shows_its_LAN()
    {
        _net.Run("""
            port wan 203.0.113.9/24; ip route add default via 203.0.113.1; ip link set veth-wan down
            port lan1; bridge br-lan 192.168.2.1/24 lan1
            """);
        _net.Expect(("ip", "192.168.2.1"), ("interfaces", "br-lan"));
    }

    [Theory]
    [InlineData("hassio")]
    [InlineData("unheard-of")]
    public void Without_a_gateway_a_supervisors_bridge_does_not_beat_wifi(string name)
    {
        _net.Run($"port guest; bridge {name} 172.30.32.1/23 veth-guest; port wlan0 10.0.0.7/24");
        _net.Expect(($"ip({name})", "172.30.32.1"), ("ip", "10.0.0.7"), ("interfaces", "wlan0"));
    }

    [Fact]
    public void A_VPN_with_the_default_route_does_not_hide_the_LAN()
    {
        _net.Run("port eth0 192.168.1.5/24; ip route add default via 192.168.1.1 metric 100");
        using var vpn =
            new ChildProcess([.. _net.Enter, "socat", "-u", "TUN:10.8.0.2/24,tun-name=vpn,up", "/dev/null"]);
        Eventually.True(() => vpn.HasExited || _net.Get("ip(vpn)") == "10.8.0.2");
        Assert.False(vpn.HasExited, $"This test needs access to /dev/net/tun: {vpn.Output}");
        _net.Run("ip route add default dev vpn; ip address add 10.8.0.3/24 dev vpn label vpn:1");
        _net.Expect(("ip(vpn:1)", "10.8.0.3"), ("ip", "192.168.1.5"), ("interfaces", "eth0 vpn"));
    }

    [Fact]
    public void On_a_network_with_only_IPv6_that_is_the_address()
    {
        _net.Run("port eth0; ip link set eth0 address 02:00:00:00:0a:0b");
        _net.Expect(("ip", "(no address)"), ("link", "yes"), ("mac(eth0)", "02:00:00:00:0a:0b"));
        _net.Run("ip address add 169.254.1.1/16 dev eth0; ip address add 2001:db8::7/64 dev eth0 nodad");
        _net.Expect(("ip", "2001:db8::7"), ("ip6", "2001:db8::7"));
    }

    public sealed class Namespace : IDisposable
    {
        private const string Functions = """
            PATH=$PATH:/usr/sbin:/sbin
            port() {
                ip link add $1 up type veth peer name veth-$1; ip link set veth-$1 up
                [ -z "$2" ] || ip address add $2 dev $1
            }
            bridge() { ip link add $1 up type bridge; ip address add $2 dev $1; ip link set $3 master $1; }
            """;

        // Well short of the minute after which the daemon reads the network again by itself.
        private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

        private readonly DaemonProcess _daemon = new();
        private readonly ChildProcess _inside;
        private readonly RawClient _client;

        public Namespace()
        {
            _daemon.Stop();
            _inside = new ChildProcess(["unshare", "--user", "--map-root-user", "--net", .. _daemon.Command]);
            Eventually.True(() =>
                _inside.HasExited || _inside.Output.Contains("Listening on", StringComparison.Ordinal));
            Assert.False(_inside.HasExited, $"These tests need user namespaces: {_inside.Output}");
            _client = new RawClient(_daemon);
        }

        public string[] Enter => ["nsenter", $"--target={_inside.Id}", "--user", "--net", "--preserve-credentials"];

        public void Run(string script)
        {
            (int status, string output) = ChildProcess.Run([.. Enter, "sh", "-ec", $"{Functions}\n{script}"]);
            Assert.True(status == 0, output);
        }

        /// <summary>The text, or the reason in parentheses.</summary>
        public string Get(string name)
        {
            JsonNode reading = _client.Call("value.get", $$"""{"name":"{{name}}"}""");
            return (string?)reading["text"] ?? $"({reading["reason"]})";
        }

        public void Expect(params (string Name, string Text)[] expected)
        {
            var waited = Stopwatch.StartNew();
            (string, string)[] actual = [];
            Eventually.True(() =>
            {
                actual = [.. expected.Select(value => (value.Name, Get(value.Name)))];
                return actual.SequenceEqual(expected) || waited.Elapsed > Patience;
            });
            Assert.Equal(expected, actual);
        }

        public void Dispose()
        {
            _client.Dispose();
            _inside.Dispose();
            _daemon.Dispose();
        }
    }
}
