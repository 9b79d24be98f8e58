using System.Runtime.InteropServices;
using System.Text;

namespace Oledd.Values.Kernel.Netlink;

/// <summary>The attributes of a netlink message: each is a length, a type and a payload.</summary>
internal readonly ref struct Attributes(ReadOnlySpan<byte> bytes)
{
    private const int HeaderSize = 4;
    private const int TypeMask = 0x3FFF;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>Empty if there is no such attribute.</summary>
    public ReadOnlySpan<byte> this[int type]
    {
        get
        {
            for (ReadOnlySpan<byte> rest = _bytes; rest.Length >= HeaderSize;)
            {
                int length = MemoryMarshal.Read<ushort>(rest);
                if (length < HeaderSize || length > rest.Length)
                {
                    break;
                }

                if ((MemoryMarshal.Read<ushort>(rest[2..]) & TypeMask) == type)
                {
                    return rest[HeaderSize..length];
                }

                rest = rest[Math.Min(Align(length), rest.Length)..];
            }

            return [];
        }
    }

    public static int Align(int length) => (length + 3) & ~3;

    public static byte[] Encode(ushort type, ReadOnlySpan<byte> payload)
    {
        byte[] bytes = new byte[Align(HeaderSize + payload.Length)];
        MemoryMarshal.Write(bytes, (ushort)(HeaderSize + payload.Length));
        MemoryMarshal.Write(bytes.AsSpan(2), type);
        payload.CopyTo(bytes.AsSpan(HeaderSize));
        return bytes;
    }

    public Attributes Nested(int type) => new(this[type]);

    public T? Number<T>(int type)
        where T : struct => MemoryMarshal.TryRead(this[type], out T number) ? number : null;

    public string Text(int type) => Encoding.UTF8.GetString(this[type].TrimEnd((byte)0));
}
