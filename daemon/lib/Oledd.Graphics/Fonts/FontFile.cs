using System.IO.Compression;

namespace Oledd.Graphics.Fonts;

/// <summary>Knows font files by their names, and tells the bitmap formats apart by their content.</summary>
internal static class FontFile
{
    private static readonly string[] BitmapExtensions = [".pcf", ".bdf", ".psf", ".psfu"];
    private static readonly string[] ScalableExtensions = [".ttf", ".ttc", ".otf", ".otc", ".otb"];

    /// <summary>Whether a file is one for <see cref="ScalableFile"/>.</summary>
    public static bool IsScalable(string path) =>
        ScalableExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The name of the font in a file, or null if the file is no font.</summary>
    public static string? NameOf(string path)
    {
        string name = Path.GetFileName(path);
        name = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
        bool isFont = BitmapExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);
        return isFont || IsScalable(path) ? Path.GetFileNameWithoutExtension(name) : null;
    }

    /// <summary>Reads a seekable stream, gzipped or not.</summary>
    public static BitmapFace Read(Stream stream)
    {
        bool isGzip = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        stream.Position = 0;
        if (!isGzip)
        {
            return ReadPlain(new FontStream(stream));
        }

        try
        {
            using var unpacked = new BufferedStream(new GZipStream(stream, CompressionMode.Decompress));
            return ReadPlain(new FontStream(unpacked));
        }
        catch (InvalidDataException)
        {
            throw new FontException("its gzip compression is damaged");
        }
    }

    private static BitmapFace ReadPlain(FontStream file)
    {
        Span<byte> magic = stackalloc byte[4];
        file.Read(magic);
        return magic switch
        {
            [0x36, 0x04, byte mode, byte height] => PsfReader.ReadVersion1(file, mode, height),
            [0x72, 0xB5, 0x4A, 0x86] => PsfReader.ReadVersion2(file),
            [0x01, (byte)'f', (byte)'c', (byte)'p'] => new PcfReader(file).Read(),
            _ when magic.SequenceEqual("STAR"u8) || magic.SequenceEqual("\uFEFFS"u8) => ReadBdf(file),
            _ => throw new FontException("it is not in the PCF, BDF or PSF format"),
        };
    }

    private static BitmapFace ReadBdf(FontStream file)
    {
        using var reader = new BdfReader(file);
        return reader.Read();
    }
}
