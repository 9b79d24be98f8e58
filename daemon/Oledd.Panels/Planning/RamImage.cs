namespace Oledd.Panels.Planning;

/// <summary>A copy of a chip's RAM: pages of 8 rows, a byte a column.</summary>
internal sealed class RamImage(Controller chip)
{
    private readonly byte[] _bytes = new byte[chip.Columns * chip.Pages];

    public Span<byte> Page(int page) => _bytes.AsSpan(page * chip.Columns, chip.Columns);

    public void CopyFrom(RamImage source, int firstPage, int pageCount) =>
        Array.Copy(source._bytes, firstPage * chip.Columns, _bytes, firstPage * chip.Columns, pageCount * chip.Columns);
}
