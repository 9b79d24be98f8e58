using Oledd.Panels.Models;

namespace Oledd.Panels.Planning;

/// <summary>A copy of a chip's RAM, page by page, in the order that its bytes are sent.</summary>
internal sealed class RamImage(Controller chip)
{
    private readonly int _bytesPerAddress = chip.BytesPerAddress;
    private readonly int _bytesPerPage = chip.BytesPerPage;
    private readonly byte[] _bytes = new byte[chip.BytesPerPage * chip.Pages];

    /// <summary>The bytes of some column addresses of a page.</summary>
    public Span<byte> Run(int page, int column, int count) =>
        _bytes.AsSpan(page * _bytesPerPage + column * _bytesPerAddress, count * _bytesPerAddress);

    /// <summary>Fills an area from the bytes of its pages, one after another.</summary>
    public void Write(Rect area, ReadOnlySpan<byte> bytes)
    {
        int length = area.Width * _bytesPerAddress;
        for (int page = 0; page < area.Height; page++)
        {
            bytes.Slice(page * length, length).CopyTo(Run(area.Y + page, area.X, area.Width));
        }
    }

    public void CopyFrom(RamImage source, int firstPage, int pageCount)
    {
        int start = firstPage * _bytesPerPage;
        Array.Copy(source._bytes, start, _bytes, start, pageCount * _bytesPerPage);
    }

    /// <summary>Copies all but a window.</summary>
    public void CopyAround(RamImage source, Rect window)
    {
        int from = 0;
        for (int page = window.Y; page < window.Bottom; page++)
        {
            int start = page * _bytesPerPage + window.X * _bytesPerAddress;
            source._bytes.AsSpan(from..start).CopyTo(_bytes.AsSpan(from));
            from = start + window.Width * _bytesPerAddress;
        }

        source._bytes.AsSpan(from).CopyTo(_bytes.AsSpan(from));
    }
}
