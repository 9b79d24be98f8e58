using System.Text;
using Oledd.Control.Images;
using Oledd.Control.Images.Formats;
using Oledd.Graphics.Pixels;

namespace Oledd.Control.Drawing;

/// <summary>Cuts a pipe into frames.</summary>
internal static class FrameReader
{
    /// <summary>Without a format, the first bytes tell images from raw mono frames of the given size.</summary>
    public static IEnumerable<GrayImage> Read(Stream pipe, FrameFormat? format, int width, int height)
    {
        var start = new byte[format is null ? 8 : 0];
        start = start[..pipe.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        FrameFormat kind = format ?? Guess(Encoding.Latin1.GetString(start));
        using var input = new RejoinedStream(start, pipe);
        while ((kind == FrameFormat.Pnm ? Netpbm.Read(input) : ReadRaw(input, kind, width, height)) is { } frame)
        {
            yield return frame;
        }
    }

    private static FrameFormat Guess(string start) => start switch
    {
        ['P', >= '1' and <= '6', ' ' or '\t' or '\r' or '\n', ..] => FrameFormat.Pnm,
        "\x89PNG\r\n\x1A\n" or ['G', 'I', 'F', '8', _, 'a', ..] or ['\xFF', '\xD8', '\xFF', >= '\xC0', ..] =>
            throw new InvalidDataException("this is a picture file, not frames; show it with 'oledctl image'"),
        [_, _, _, _, 'f', 't', 'y', 'p'] or ['\x1A', 'E', '\xDF', '\xA3', ..] or ['R', 'I', 'F', 'F', ..] =>
            throw new InvalidDataException(
                "this is a film, not frames; decode it with "
                + "'ffmpeg -re -i FILE -vf scale=128:-1 -f image2pipe -c:v pgm - | oledctl stream'"),
        _ => FrameFormat.Mono,
    };

    private static GrayImage? ReadRaw(Stream input, FrameFormat format, int width, int height)
    {
        RawFormat layout = format switch
        {
            FrameFormat.Mono => RawFormat.Mono,
            FrameFormat.Pages => RawFormat.Pages,
            FrameFormat.Gray4 => RawFormat.Gray4,
            _ => RawFormat.Gray8,
        };
        GrayImage.CheckSize(width, height);
        var bytes = new byte[RawPixels.ByteCount(layout, width, height)];
        int count = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (count < bytes.Length)
        {
            return count == 0 ? null : throw new InvalidDataException(
                $"the last frame has {count} bytes, not the {bytes.Length} of {width}x{height}; "
                + "check --format and --size");
        }

        return GrayImage.Of(layout, bytes, width, height);
    }
}

/// <summary>What a stream holds: frames in one of the socket's raw formats, or PBM, PGM and PPM images.</summary>
internal enum FrameFormat
{
    Mono,
    Pages,
    Gray8,
    Gray4,
    Pnm,
}

/// <summary>Reads the bytes that were taken from the start of a pipe, and then the rest of it.</summary>
internal sealed class RejoinedStream(byte[] start, Stream rest) : MemoryStream(start, writable: false)
{
    public override int ReadByte() => base.ReadByte() is >= 0 and int value ? value : rest.ReadByte();

    public override int Read(byte[] buffer, int offset, int count) =>
        base.Read(buffer, offset, count) is > 0 and int read ? read : rest.Read(buffer, offset, count);
}
