using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Oledd.Control.Kernel;
using static Oledd.Control.Kernel.CallKind;

namespace Oledd.Control.Run.Bus;

/// <summary>The calls that name a path. To them /dev/i2c-N and /dev/i2c/N exist, and are open to the user.</summary>
/// <param name="onlyBus">The bus to catch, if not all.</param>
internal sealed class Nodes(int? onlyBus, OpenBuses buses)
{
    private const int NoFollow = (int)AtOptions.LinkItself;
    private const int MostLinks = 40;
    private const int UsualBus = 1;
    private const int Major = 89;
    private const ushort DeviceForAll = 0x2000 | 0b110_110_110;

    private readonly HashSet<(int Thread, int Descriptor)> _listing = [];

    private static int WorkingFolder => Posix.WorkingFolder.Number();

    /// <summary>
    /// The calls that the real node answers well enough. They are best not trapped, since a signal can then make them
    /// fail, which a shell takes for a missing file.
    /// </summary>
    public static CallKind[] CallsLeftAlone(int? onlyBus)
    {
        const int readAndWrite = 6;
        string node = $"/dev/i2c-{onlyBus ?? UsualBus}";
        CallKind[] finding = Path.Exists(node) ? [Stat, LinkStat, StatAt, Statx, ListFolder] : [];
        return Libc.Access(node, readAndWrite) == 0 ? [.. finding, Access, AccessAt] : finding;
    }

    public long? LookUp(Call call)
    {
        bool hasFolder = call.Kind is not (Open or Access or Stat or LinkStat);
        int next = hasFolder ? 2 : 1;
        bool follows = call.Kind switch
        {
            LinkStat => false,
            StatAt => (call[3] & NoFollow) == 0,
            Statx => (call[2] & NoFollow) == 0,
            _ => true,
        };
        if (call.ReadPath(call[next - 1]) is not { } path
            || BusAt(Absolute(call, hasFolder ? call.Int(0) : WorkingFolder, path), follows) is not { } bus
            || bus != (onlyBus ?? bus))
        {
            return null;
        }

        return call.Kind switch
        {
            Open or OpenAt => buses.Open(call, bus, call.Int(next)),
            OpenAt2 => buses.Open(call, bus, BitConverter.ToInt32(call.Read(call[next], sizeof(int)))),
            Access or AccessAt => 0,
            Statx => Describe(call, call[4], ExtendedStatus(bus)),
            _ => Describe(call, call[next], Status(call.Abi, bus)),
        };
    }

    /// <summary>Where /dev lacks the usual bus, the first read of the folder gives that one entry.</summary>
    public long? List(Call call)
    {
        const int entrySize = 32;
        const byte characterDevice = 2;
        string name = $"i2c-{onlyBus ?? UsualBus}";
        int folder = call.Int(0);
        if (_listing.Remove((call.Thread, folder))
            || call.Target(folder) != "/dev" || call.Int(2) < entrySize || Path.Exists($"/dev/{name}")
            || !IsAtStart(call, folder))
        {
            return null;
        }

        // struct linux_dirent64. An inode of 0 would mean a deleted file.
        var entry = new byte[entrySize];
        (entry[0], entry[16], entry[18]) = (1, entrySize, characterDevice);
        Encoding.ASCII.GetBytes(name, entry.AsSpan(19));
        call.Write(call[1], entry);
        _listing.Add((call.Thread, folder));
        return entrySize;
    }

    private static bool IsAtStart(Call call, int folder)
    {
        Span<byte> start = stackalloc byte[7];
        using SafeFileHandle? info = Posix.Open($"/proc/{call.Thread}/fdinfo/{folder}", OpenMode.ReadOnly);
        return info?.ReadAt(start, 0) == start.Length && start.SequenceEqual("pos:\t0\n"u8);
    }

    private static string Absolute(Call call, int folder, string path) =>
        path[0] == '/' ? path
        : folder == WorkingFolder ? $"/proc/{call.Thread}/cwd/{path}"
        : $"/proc/{call.Thread}/fd/{folder}/{path}";

    /// <summary>Follows the last links by hand, because the node that they lead to need not exist.</summary>
    private static int? BusAt(string path, bool follows)
    {
        for (int links = 0; links < MostLinks; links++)
        {
            int slash = path.LastIndexOf('/');
            (string folder, string name) = (path[..(slash + 1)], path[(slash + 1)..]);
            if (name is ['i', '2', 'c', '-', .. string digits] && Number(digits) is { } bus
                && Posix.RealPath(folder) == "/dev")
            {
                return bus;
            }

            if (folder.EndsWith("/i2c/", StringComparison.Ordinal) && Posix.RealPath(folder[..^4]) == "/dev")
            {
                return Number(name);
            }

            // A link in /proc/self would be oledctl's, not the program's.
            if (!follows || Posix.LinkTarget(path) is not { } target
                || Posix.RealPath(folder)?.StartsWith("/proc/", StringComparison.Ordinal) != false)
            {
                return null;
            }

            path = Path.Combine(folder, target);
        }

        return null;
    }

    private static int? Number(string digits) =>
        byte.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out byte bus) ? bus : null;

    private static long Describe(Call call, long address, byte[] status)
    {
        call.Write(address, status);
        return 0;
    }

    private static byte[] Status(Abi abi, int bus)
    {
        var status = new byte[abi.Status.Size];
        BitConverter.TryWriteBytes(status.AsSpan(abi.Status.Mode), DeviceForAll);
        BitConverter.TryWriteBytes(status.AsSpan(abi.Status.Device), Major << 8 | bus);
        status[abi.Status.Links] = 1;
        return status;
    }

    /// <summary>struct statx: the basic fields are filled in, of which these are not zero.</summary>
    private static byte[] ExtendedStatus(int bus)
    {
        const int basicFields = 0x7FF;
        const int links = 16, mode = 28, major = 128, minor = 132;
        var status = new byte[256];
        BitConverter.TryWriteBytes(status, basicFields);
        BitConverter.TryWriteBytes(status.AsSpan(mode), DeviceForAll);
        (status[links], status[major], status[minor]) = (1, Major, (byte)bus);
        return status;
    }
}
