using Oledd.Graphics;
using Oledd.Layers;

namespace Oledd.Control.Images.Formats;

/// <summary>
/// Reads a GIF's blocks. StbImageSharp's reader is of no use for animations: it takes damage for the end,
/// and reads stray memory for frames that restore the one before.
/// </summary>
internal static class Gif
{
    private const long MostPixelsInAllFrames = 500_000_000;
    private const int Extension = 0x21;
    private const int Image = 0x2C;
    private const byte Trailer = 0x3B;
    private const int GraphicControl = 0xF9;

    /// <summary>Refuses a file that is cut short or too large before it decodes any frame.</summary>
    public static IEnumerable<GrayImage> Decode(byte[] file)
    {
        using var input = new BinaryReader(new StrictStream(file));
        input.ReadBytes("GIF89a".Length);
        int width = input.ReadUInt16();
        int height = input.ReadUInt16();
        GrayImage.CheckSize(width, height);
        int flags = input.ReadBytes(3)[0];
        List<GifFrame> frames = ReadFrames(input, ReadPalette(input, flags));
        if (frames.Sum(frame => Math.Max((long)width * height, frame.PixelCount)) > MostPixelsInAllFrames)
        {
            throw new InvalidDataException($"too large: {frames.Count} frames of {width}x{height} pixels");
        }

        return frames.Count > 0 ? Play(frames, width, height) : throw Damage.Of("it has no picture");
    }

    private static IEnumerable<GrayImage> Play(List<GifFrame> frames, int width, int height)
    {
        GrayImage canvas = GrayImage.Blank(width, height);
        foreach (GifFrame frame in frames)
        {
            byte[]? before = frame.RestoresPrevious ? [.. canvas.Pixels] : null;
            frame.Paint(canvas);
            yield return canvas with { Duration = frame.Duration };
            before?.CopyTo(canvas.Pixels, 0);
            if (frame.RestoresBackground)
            {
                frame.Erase(canvas);
            }
        }
    }

    private static List<GifFrame> ReadFrames(BinaryReader input, byte[]? palette)
    {
        List<GifFrame> frames = [];
        byte[] control = new byte[4];

        // Some encoders leave the trailer out.
        while (input.BaseStream.Position < input.BaseStream.Length && input.ReadByte() is not Trailer and byte block)
        {
            if (block == Extension)
            {
                int label = input.ReadByte();
                byte[] content = ReadBlocks(input);
                control = label == GraphicControl && content.Length >= 4 ? content : control;
            }
            else if (block == Image)
            {
                frames.Add(ReadFrame(input, palette, control));
                control = new byte[4];
            }
            else if (block != 0)
            {
                throw Damage.Of("a block is of no known kind");
            }

            if (frames.Count > LayerLimits.AnimationFrames)
            {
                throw new InvalidDataException(
                    $"too many frames: the limit is {LayerLimits.AnimationFrames}; 'oledctl stream' plays more");
            }
        }

        return frames;
    }

    private static GifFrame ReadFrame(BinaryReader input, byte[]? palette, byte[] control)
    {
        var area = new Rect(input.ReadUInt16(), input.ReadUInt16(), input.ReadUInt16(), input.ReadUInt16());
        GrayImage.CheckSize(Math.Max(1, area.Width), Math.Max(1, area.Height));
        int flags = input.ReadByte();
        palette = ReadPalette(input, flags) ?? palette ?? throw Damage.Of("it has no palette");
        return new GifFrame(
            area, Interlaced: (flags & 0x40) != 0, palette, control, input.ReadByte(), ReadBlocks(input));
    }

    /// <summary>The grey of every index; those past the palette's end are black.</summary>
    private static byte[]? ReadPalette(BinaryReader input, int flags)
    {
        if ((flags & 0x80) == 0)
        {
            return null;
        }

        var grays = new byte[256];
        for (int index = 0; index < 2 << (flags & 7); index++)
        {
            grays[index] = GrayImage.GrayOf(input.ReadByte(), input.ReadByte(), input.ReadByte());
        }

        return grays;
    }

    private static byte[] ReadBlocks(BinaryReader input)
    {
        using var content = new MemoryStream();
        while (input.ReadByte() is > 0 and byte length)
        {
            content.Write(input.ReadBytes(length));
        }

        return content.ToArray();
    }
}
