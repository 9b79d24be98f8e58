namespace Oledd.Values.Kernel.Netlink;

/// <summary>Asks the kernel what each Wi-Fi interface has joined. This needs no rights, and never scans.</summary>
internal static class Nl80211
{
    private const int Header = 4; // genlmsghdr

    public static List<Radio> Read()
    {
        const byte getInterface = 5, getStation = 17;
        const ushort indexAttribute = 3;
        using var socket = new NetlinkSocket(NetlinkSocket.Generic);
        ushort family = FindFamily(socket);
        List<(Radio Radio, int? ClientIndex)> found = [];
        socket.Ask(family, dump: true, [getInterface, 1, 0, 0], (_, body) => found.Add(ReadInterface(body)));

        List<Radio> radios = [];
        foreach ((Radio radio, int? clientIndex) in found.Where(entry => entry.Radio.Name != ""))
        {
            int? signal = null;
            if (clientIndex is { } index)
            {
                byte[] request =
                    [getStation, 1, 0, 0, .. Attributes.Encode(indexAttribute, BitConverter.GetBytes(index))];
                socket.Ask(family, dump: true, request, (_, body) => signal ??= ReadSignal(body));
            }

            radios.Add(radio with { Signal = signal });
        }

        return radios;
    }

    /// <summary>With its index if it is a client, whose one station is its access point.</summary>
    public static (Radio Radio, int? ClientIndex) ReadInterface(ReadOnlySpan<byte> body)
    {
        const int index = 3, name = 4, type = 5, ssid = 52, client = 2;
        var attributes = new Attributes(body[Header..]);
        var radio = new Radio(attributes.Text(name), attributes[ssid].IsEmpty ? null : attributes.Text(ssid));
        return (radio, attributes.Number<int>(type) == client ? attributes.Number<int>(index) : null);
    }

    public static int? ReadSignal(ReadOnlySpan<byte> body)
    {
        const int stationInfo = 21, signal = 7;
        return new Attributes(body[Header..]).Nested(stationInfo).Number<sbyte>(signal);
    }

    private static ushort FindFamily(NetlinkSocket socket)
    {
        const ushort controller = 16, id = 1, name = 2;
        const byte getFamily = 3;
        ushort? family = null;
        socket.Ask(
            controller,
            dump: false,
            [getFamily, 1, 0, 0, .. Attributes.Encode(name, "nl80211\0"u8)],
            (_, body) => family = new Attributes(body[Header..]).Number<ushort>(id));
        return family ?? throw new IOException("the kernel has no Wi-Fi");
    }
}
