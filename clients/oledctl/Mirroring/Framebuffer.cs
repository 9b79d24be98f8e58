using Microsoft.Win32.SafeHandles;
using Oledd.Control.Images;

namespace Oledd.Control.Mirroring;

/// <summary>
/// Another program's pixels. They are polled with pread: stores through mmap raise no event, and a reader that maps a
/// file dies when it is truncated.
/// </summary>
internal sealed class Framebuffer : IDisposable
{
    private readonly string _path;
    private readonly RawLayout? _raw;
    private readonly bool _isDevice;
    private SafeFileHandle? _file;
    private Layout? _layout;
    private byte[] _shown = [];
    private byte[] _read = [];

    /// <param name="raw">What the file holds, unless it describes itself.</param>
    public Framebuffer(string path, RawLayout raw, bool create)
    {
        GrayImage.CheckSize(raw.Width, raw.Height);
        if (create && !Path.Exists(path))
        {
            using var made = new FileStream(path, FileMode.CreateNew);
            made.SetLength(raw.ByteCount);
        }

        _path = path;
        _file = Open();
        if (_file is null || _file.ReadAt(new byte[1], 0) < 0)
        {
            throw Posix.LastError == Errno.NotSeekable
                ? new IOException($"{path}: is a pipe; play it with 'oledctl stream'")
                : Posix.Failure(path);
        }

        _isDevice = FbDev.LayoutOf(_file) is not null;
        _raw = _isDevice || Xwd.LayoutOf(_file) is not null ? null : raw;
        long length = new FileInfo(Posix.RealPath(path) ?? path).Length;

        // A program that writes the file anew for each frame leaves it empty in between.
        if (_raw is not null && length != 0 && length != raw.ByteCount)
        {
            throw new InvalidDataException(
                $"{path}: has {length} bytes, not the {raw.ByteCount} of {raw.Width}x{raw.Height}; "
                + "check --format and --size");
        }
    }

    /// <summary>Null also while the file is missing or short, as it is when its program starts again.</summary>
    public GrayImage? ReadIfChanged()
    {
        if (!_isDevice)
        {
            // Another file may have taken its name.
            _file?.Dispose();
            _file = Open();
        }

        if (_file is null
            || (_raw ?? (Layout?)(_isDevice ? FbDev.LayoutOf(_file) : Xwd.LayoutOf(_file))) is not { } layout)
        {
            return null;
        }

        Array.Resize(ref _read, layout.ByteCount);
        if (_file.ReadAt(_read, layout.Offset) < _read.Length
            || (layout == _layout && _read.AsSpan().SequenceEqual(_shown)))
        {
            return null;
        }

        (_layout, _shown, _read) = (layout, _read, _shown);
        return layout.Decode(_shown);
    }

    public void Dispose() => _file?.Dispose();

    private SafeFileHandle? Open() => Posix.Open(_path, OpenMode.ReadOnly | OpenMode.NonBlocking);
}
