namespace Oledd.Control.Drawing;

/// <summary>Lets the start of a pipe be looked at, and then read all the same.</summary>
internal sealed class PeekableStream(Stream pipe) : Stream
{
    private MemoryStream _start = new();

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public byte[] Peek(int count)
    {
        var bytes = new byte[count];
        _start = new MemoryStream(bytes, 0, pipe.ReadAtLeast(bytes, count, throwOnEndOfStream: false));
        return _start.ToArray();
    }

    public override int ReadByte() => _start.ReadByte() is >= 0 and int value ? value : pipe.ReadByte();

    public override int Read(byte[] buffer, int offset, int count) =>
        _start.Read(buffer, offset, count) is > 0 and int read ? read : pipe.Read(buffer, offset, count);

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
