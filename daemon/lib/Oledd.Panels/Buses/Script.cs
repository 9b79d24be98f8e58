using System.Runtime.InteropServices;
using Oledd.Panels.Chips;

namespace Oledd.Panels.Buses;

/// <summary>The bytes for a chip, on any bus: alternating stretches of commands and data. It is reused.</summary>
internal sealed class Script(Family family)
{
    private readonly List<(bool IsData, int Start, int Length)> _stretches = new(capacity: 256);
    private readonly List<byte> _bytes = new(capacity: 2560);

    /// <summary>The number of stretches.</summary>
    public int Count => _stretches.Count;

    /// <summary>The number of bytes in all stretches.</summary>
    public int Length => _bytes.Count;

    public bool IsData(int stretch) => _stretches[stretch].IsData;

    public ReadOnlySpan<byte> Bytes(int stretch) =>
        CollectionsMarshal.AsSpan(_bytes).Slice(_stretches[stretch].Start, _stretches[stretch].Length);

    /// <summary>Adds an opcode and its arguments, or nothing.</summary>
    public void Command(params ReadOnlySpan<byte> bytes)
    {
        int asCommand = family.TakesArgumentsAsData ? Math.Min(bytes.Length, 1) : bytes.Length;
        Append(isData: false, bytes[..asCommand]);
        Append(isData: true, bytes[asCommand..]);
    }

    public void Commands(byte[][] commands)
    {
        foreach (byte[] command in commands)
        {
            Command(command);
        }
    }

    public void Data(ReadOnlySpan<byte> bytes) => Append(isData: true, bytes);

    public void Clear()
    {
        _stretches.Clear();
        _bytes.Clear();
    }

    private void Append(bool isData, ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        if (Count > 0 && _stretches[^1].IsData == isData)
        {
            _stretches[^1] = (isData, _stretches[^1].Start, _stretches[^1].Length + bytes.Length);
        }
        else
        {
            _stretches.Add((isData, Length, bytes.Length));
        }

        _bytes.AddRange(bytes);
    }
}
