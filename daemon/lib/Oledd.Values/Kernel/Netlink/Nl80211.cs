namespace Oledd.Values.Kernel.Netlink;

/// <summary>Asks the kernel what each Wi-Fi interface has joined. This needs no rights, and never scans.</summary>
internal static class Nl80211
{
    private const int Header = 4; // genlmsghdr
    private const byte GetInterface = 5, GetStation = 17, GetScan = 32;

    /// <summary>Sends one request, and passes on the messages of its answer.</summary>
    /// <exception cref="IOException"/>
    public delegate void Asker(bool dump, byte[] request, NetlinkSocket.Reader read);

    public static List<Radio> Read()
    {
        using var socket = new NetlinkSocket(NetlinkSocket.Generic);
        ushort family = FindFamily(socket);
        return Read((dump, request, read) => socket.Ask(family, dump, request, read));
    }

    public static List<Radio> Read(Asker ask)
    {
        List<(Radio Radio, int? ClientIndex)> found = [];
        ask(dump: true, [GetInterface, 1, 0, 0], (_, body) => found.Add(ReadInterface(body)));
        return
        [
            .. from entry in found
               where entry.Radio.Name != ""
               select entry.Radio with { Signal = entry.ClientIndex is { } index ? AskForSignal(ask, index) : null },
        ];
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

    /// <summary>Some drivers can't list their stations, and tell of one only if they are given its address.</summary>
    private static int? AskForSignal(Asker ask, int index)
    {
        const ushort indexAttribute = 3, addressAttribute = 6;
        byte[] link = Attributes.Encode(indexAttribute, BitConverter.GetBytes(index));
        int? signal = null;
        byte[]? accessPoint = null;
        Try(dump: true, GetStation, link, (_, body) => signal ??= ReadSignal(body));
        if (signal is null)
        {
            Try(dump: true, GetScan, link, (_, body) => accessPoint ??= ReadJoinedAddress(body));
        }

        if (accessPoint is not null)
        {
            byte[] station = [.. link, .. Attributes.Encode(addressAttribute, accessPoint)];
            Try(dump: false, GetStation, station, (_, body) => signal = ReadSignal(body));
        }

        return signal;

        void Try(bool dump, byte command, byte[] attributes, NetlinkSocket.Reader read)
        {
            try
            {
                ask(dump, [command, 1, 0, 0, .. attributes], read);
            }
            catch (IOException)
            {
                // A refusal costs only this interface's signal.
            }
        }
    }

    /// <summary>Of an access point that the kernel remembers from earlier scans, if it is the one in use.</summary>
    private static byte[]? ReadJoinedAddress(ReadOnlySpan<byte> body)
    {
        const int accessPoint = 47, address = 1, status = 9, associated = 1;
        Attributes attributes = new Attributes(body[Header..]).Nested(accessPoint);
        return attributes.Number<int>(status) == associated ? attributes[address].ToArray() : null;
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
