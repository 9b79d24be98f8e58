using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Oledd.Devices.Buttons;

/// <summary>Finds and opens /dev/input/event nodes. The numbers are those of linux/input.h.</summary>
internal static unsafe class InputDevice
{
    // A bit for each key code. No other type has more codes.
    private const int BitmapBytes = 96;

    private const uint GetCodes = 0x80004520 | (BitmapBytes << 16);
    private const uint GetAxis = 0x80184540;
    private const uint SetMask = 0x40104593;

    /// <summary>Opens the device that has this code in one of the types, and asks to hear of nothing else.</summary>
    /// <param name="device">A name or a path. Several devices may share a name.</param>
    /// <param name="what">What to call the code in an error.</param>
    public static DeviceFile Open(string device, string what, int code, params InputType[] types)
    {
        IOException? obstacle = null;
        foreach (string path in device.StartsWith('/') ? [device] : Find(device, "/sys/class/input"))
        {
            try
            {
                return OpenNode(path, what, code, types);
            }
            catch (IOException failure)
            {
                obstacle ??= failure;
            }
        }

        throw obstacle!;
    }

    /// <summary>The nodes of that name; at least one. Sysfs tells without the right to open any.</summary>
    public static string[] Find(string name, string classFolder)
    {
        string[] folders = Directory.Exists(classFolder) ? Directory.GetDirectories(classFolder, "event*") : [];
        ILookup<string, string> nodes = folders.Order(StringComparer.Ordinal).ToLookup(
            folder => File.ReadAllText($"{folder}/device/name").Trim(),
            folder => $"/dev/input/{Path.GetFileName(folder)}");
        string others = nodes.Count == 0 ? "none" : string.Join(", ", nodes.Select(named => $"'{named.Key}'"));
        return nodes.Contains(name)
            ? [.. nodes[name]]
            : throw new IOException($"no input device is named '{name}': this machine has {others}");
    }

    /// <summary>All zero if the device has no such absolute axis.</summary>
    public static AbsoluteAxis ReadAxis(DeviceFile file, int axis)
    {
        AbsoluteAxis state = default;
        _ = file.Control(GetAxis + (uint)axis, ref state);
        return state;
    }

    private static DeviceFile OpenNode(string path, string what, int code, InputType[] types)
    {
        // Never for writing, which would allow forging key presses.
        const int flags = OpenMode.ReadOnly | OpenMode.NonBlocking;
        SafeFileHandle handle = Posix.Open(path, flags) ?? throw Posix.LastError switch
        {
            Errno.NoEntry => new IOException($"{path} does not exist"),
            Errno.AccessDenied => new IOException($"no permission to read {path}: oledd.conf(5) has a udev rule"),
            var error => Diagnosis.OfOpening(path, error),
        };
        var file = new DeviceFile(path, handle);
        foreach (InputType type in types.Where(type => Has(file, type, code)))
        {
            // The mask of the sync type selects among the types.
            AllowOnly(file, InputType.Sync, (int)type);
            AllowOnly(file, type, code);
            return file;
        }

        file.Dispose();
        throw new IOException($"{path} is not an input device with {what}: evtest lists what a device has");
    }

    private static bool Has(DeviceFile file, InputType type, int code)
    {
        byte* codes = stackalloc byte[BitmapBytes];
        return file.Control(GetCodes + (uint)type, (nint)codes) == Errno.None
            && (codes[code / 8] & (1 << (code % 8))) != 0;
    }

    /// <summary>The readers filter too, so a refusal costs only wake-ups.</summary>
    private static void AllowOnly(DeviceFile file, InputType type, int code)
    {
        byte* codes = stackalloc byte[BitmapBytes];
        codes[code / 8] = (byte)(1 << (code % 8));
        var mask = new Mask((uint)type, BitmapBytes, (nuint)codes);
        _ = file.Control(SetMask, ref mask);
    }

    /// <summary><c>struct input_mask</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Mask(uint Type, uint Size, ulong Codes);
}

internal enum InputType : ushort
{
    Sync = 0,
    Key = 1,
    Relative = 2,
    Absolute = 3,
}

/// <summary><c>struct input_event</c>. Its time is two machine words, whatever the size of <c>time_t</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct InputEvent(nuint Seconds, nuint Microseconds, InputType Type, ushort Code, int Value)
{
    // Codes of the sync type.
    public const ushort Report = 0, Dropped = 3;
}

/// <summary><c>struct input_absinfo</c>.</summary>
[StructLayout(LayoutKind.Sequential, Size = 24)]
internal readonly record struct AbsoluteAxis(int Position, int Minimum, int Maximum);
