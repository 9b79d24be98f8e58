namespace Oledd.Control.Images;

/// <summary>
/// A file in memory whose end is an error to read past. Given zeros instead, StbImageSharp can loop for ever.
/// </summary>
internal sealed class StrictStream(byte[] file) : MemoryStream(file, writable: false)
{
    public override int ReadByte() => base.ReadByte() is >= 0 and int value ? value : throw Damage.CutShort();

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, count) == count ? count : throw Damage.CutShort();
}
