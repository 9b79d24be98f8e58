using System.Net;
using System.Runtime.InteropServices;

namespace Oledd.Layers.Values;

/// <summary>
/// Asks the C library for addresses. The framework's NetworkInterface does the same, but also reads several files
/// for each interface.
/// </summary>
internal static unsafe partial class Interfaces
{
    private const uint Up = 0x1;
    private const ushort Version4 = 2, Version6 = 10;

    /// <summary>The addresses of interfaces that are up, without IPv6 link-local ones.</summary>
    public static List<InterfaceAddress> Addresses()
    {
        List<InterfaceAddress> found = [];
        if (GetIfAddrs(out IfAddrs* first) != 0)
        {
            return found;
        }

        for (IfAddrs* entry = first; entry != null; entry = entry->Next)
        {
            ushort family = entry->Address == null ? default : *(ushort*)entry->Address;
            if (family is Version4 or Version6 && (entry->Flags & Up) != 0)
            {
                // Where the address lies in a sockaddr_in and a sockaddr_in6.
                (int offset, int length) = family == Version4 ? (4, 4) : (8, 16);
                var address = new IPAddress(new ReadOnlySpan<byte>(entry->Address + offset, length));
                if (!address.IsIPv6LinkLocal)
                {
                    string name = Marshal.PtrToStringUTF8(entry->Name)!;
                    found.Add(new InterfaceAddress(name, address.ToString(), family == Version6));
                }
            }
        }

        FreeIfAddrs(first);
        return found;
    }

    [LibraryImport("libc", EntryPoint = "getifaddrs")]
    private static partial int GetIfAddrs(out IfAddrs* first);

    [LibraryImport("libc", EntryPoint = "freeifaddrs")]
    private static partial void FreeIfAddrs(IfAddrs* first);

    /// <summary>The start of struct ifaddrs.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct IfAddrs
    {
        public IfAddrs* Next;
        public nint Name;
        public uint Flags;
        public byte* Address;
    }
}

internal sealed record InterfaceAddress(string Interface, string Address, bool IsVersion6);
