using Oledd.Base;
using Oledd.Values;
using Oledd.Values.Kernel;
using Oledd.Values.Kernel.Netlink;

namespace Oledd.Layers.Tests.Values;

/// <summary>Kinds of link that a kernel may lack. The daemon's tests have the rest in a real namespace.</summary>
public sealed class NetworkTests : IDisposable
{
    private const int NoHeader = 65534, Ppp = 512;

    private readonly FakeMachine _machine = new();
    private readonly Stage _stage;

    public NetworkTests() => _stage = new Stage(machine: _machine);

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("wireguard", NoHeader, true, "192.168.1.5 eth0 other")]
    [InlineData("tun", NoHeader, true, "192.168.1.5 eth0 other")]
    [InlineData("tun", Link.Ethernet, true, "192.168.1.5 eth0 other")]
    [InlineData("ppp", Ppp, true, "192.168.1.5 eth0 other")]
    [InlineData("ppp", Ppp, false, "10.8.0.2 other")]
    [InlineData("wireguard", NoHeader, false, "no link -")]
    public void A_tunnel_or_a_modem_with_the_default_route_does_not_hide_the_LAN(
        string kind, int type, bool hasCable, string expected)
    {
        _machine.Network = new(
            [new(1, "other", kind, type), new(2, "eth0", IsRunning: hasCable)],
            [new(1, "10.8.0.2", 32), new(2, "192.168.1.5", 24)],
            [new(1)]);
        Assert.Equal(expected, _stage.Expand("{ip} {interfaces}"));
    }

    [Fact]
    public void A_routers_bridge_is_found_through_its_VLAN_and_its_switch()
    {
        _machine.Network = new(
            [
                new(1, "eth0"), new(2, "wan", "dsa", IsRunning: false, Lower: 1),
                new(3, "lan1", "dsa", Master: 4, Lower: 1), new(4, "br-lan", "bridge"),
                new(5, "br-lan.1", "vlan", Lower: 4),
            ],
            [new(2, "203.0.113.9", 24), new(5, "192.168.2.1", 24)],
            [new(2, "203.0.113.1")]);
        Assert.Equal("br-lan.1 192.168.2.1 no", _stage.Expand("{interfaces} {ip} {link(wan)}"));
    }

    [Fact]
    public void A_virtual_machine_on_the_bridge_is_no_link()
    {
        _machine.Network = new(
            [new(1, "eth0", IsRunning: false, Master: 3), new(2, "vnet0", "tun", Master: 3), new(3, "br0", "bridge")],
            [new(3, "192.168.1.5", 24)],
            [new(3, "192.168.1.1")]);
        Assert.Equal("no link, no", _stage.Expand("{ip}, {link}"));
    }

    [Fact]
    public void A_change_shows_at_once_and_the_watch_ends_with_its_use()
    {
        Assert.Null(_machine.NetworkChanged);
        Assert.Equal("192.168.178.200", _stage.Expand("{ip}"));
        _machine.Network.Links[3] = new Link(4, "eth0", IsRunning: false);
        _machine.NetworkChanged!();
        _stage.Wait(0.1);
        Assert.Equal("10.0.0.7", _stage.Expand("{ip}"));

        for (int minute = 0; minute < 3; minute++)
        {
            _stage.Wait(60);
            _stage.Values.Sample();
        }

        Assert.Null(_machine.NetworkChanged);
    }

    [Fact]
    public void A_tunnels_kind_is_read_from_its_netlink_message()
    {
        // RTM_NEWLINK for wg0, as a little-endian kernel lays it out, and NLMSG_DONE.
        byte[] datagram = Convert.FromHexString(
            "3C000000100002000000000000000000" + "0000FEFF07000000D100010000000000" + "0800030077673000"
            + "140012800E0001007769726567756172640000001400000003000200000000000000000000000000");
        var tables = new NetworkTables([], [], []);

        Assert.True(NetlinkSocket.Split(datagram, (type, body) => RouteNetlink.Add(tables, type, body)));
        Assert.Equal(new Link(7, "wg0", "wireguard", NoHeader), Assert.Single(tables.Links));
    }

    [Theory]
    [InlineData("wifi.name", "Home")]
    [InlineData("wifi.signal", "80")]
    [InlineData("wifi.name(ap0)", "Guests")]
    [InlineData("wifi.dbm(ap0)", "it has joined no network")]
    [InlineData("wifi.name(wlan0)", "it has joined no network")]
    [InlineData("wifi.name(wlan9)", "there is no such Wi-Fi interface")]
    public void Wifi_is_that_of_the_named_radio_or_else_of_the_first_that_has_joined(string name, string expected)
    {
        _machine.Write("sys/class/ieee80211/phy0/name", "phy0");
        _machine.Radios = [new("wlan0"), new("ap0", "Guests"), new("wlan1", "Home", -60), new("wlan2", "Shed", -40)];
        _stage.Expand($"{{{name}}}");

        Value value = _stage.Values.Read(ValueName.Parse(name), _stage.Time.Now());
        Assert.Equal(expected, value.Show() ?? value.Reason);
    }

    [Fact]
    public void Wifi_is_read_from_its_netlink_messages()
    {
        byte[] joined =
        [
            7, 1, 0, 0, .. Attributes.Encode(3, BitConverter.GetBytes(9)), .. Attributes.Encode(4, "wlan0\0"u8),
            .. Attributes.Encode(5, BitConverter.GetBytes(2)), .. Attributes.Encode(52, "Café"u8),
        ];
        byte[] station = [19, 1, 0, 0, .. Attributes.Encode(21, Attributes.Encode(7, [256 - 58]))];

        Assert.Equal((new Radio("wlan0", "Café"), 9), Nl80211.ReadInterface(joined));
        Assert.Equal(-58, Nl80211.ReadSignal(station));
    }

    [Theory]
    [InlineData(true, -61)]
    [InlineData(false, null)]
    public void A_driver_that_cannot_list_stations_is_asked_for_its_access_point(bool isJoined, int? signal)
    {
        byte[] joined = [2, 0, 0, 0, 0, 2];
        Assert.Equal([new Radio("wlan0", Signal: signal)], Nl80211.Read(Answer));

        void Answer(bool dump, byte[] request, NetlinkSocket.Reader read)
        {
            switch (request[0], dump)
            {
                case (5, true):
                    Reply([.. Number(3, 9), .. Attributes.Encode(4, "wlan0\0"u8), .. Number(5, 2)]);
                    break;
                case (32, true):
                    Reply(Attributes.Encode(47, Attributes.Encode(1, [2, 0, 0, 0, 0, 1])));
                    Reply(Attributes.Encode(47, [.. Attributes.Encode(1, joined), .. Number(9, isJoined ? 1 : 0)]));
                    break;
                case (17, false) when new Attributes(request.AsSpan(4))[6].SequenceEqual(joined):
                    Reply(Attributes.Encode(21, Attributes.Encode(7, [256 - 61])));
                    break;
                default:
                    throw new IOException("netlink: Operation not supported");
            }

            void Reply(byte[] attributes) => read(0, [0, 1, 0, 0, .. attributes]);
        }

        static byte[] Number(ushort type, int number) => Attributes.Encode(type, BitConverter.GetBytes(number));
    }
}
