using Oledd.Control.Images.Formats;

namespace Oledd.Control.Images;

/// <summary>Decodes image files by what they hold, whatever they are called.</summary>
internal static class ImageFile
{
    public const string Kinds = "PNG, JPEG, BMP, GIF, PBM, PGM, PPM, XBM or C array";

    /// <summary>
    /// One picture, or an animation's frames, each of which is valid only until the next is asked for.
    /// </summary>
    /// <exception cref="InvalidDataException">It is damaged, too large or of another kind.</exception>
    public static IEnumerable<GrayImage> Decode(byte[] file, ArrayOptions array, Action<string> warn) => file switch
    {
        [] => throw new InvalidDataException("it is empty"),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => [Stb.Decode(Png.Checked(file, warn))],
        [0xFF, 0xD8, ..] => [Exif.Upright(Stb.Decode(file), Exif.OrientationOf(file))],
        [(byte)'B', (byte)'M', ..] => [Bmp.Decode(file, warn)],
        [(byte)'G', (byte)'I', (byte)'F', ..] => Gif.Decode(file),
        [(byte)'P', >= (byte)'1' and <= (byte)'6', ..] => [Netpbm.Read(new MemoryStream(file))!],
        _ when OtherFormats.AdviceFor(file) is string advice => throw new InvalidDataException(advice),
        _ when CSource.Matches(file) => [CArray.Decode(file, array, warn)],
        _ => throw new InvalidDataException($"not a {Kinds} image"),
    };
}

internal static class Damage
{
    public static InvalidDataException Of(string cause) => new($"damaged: {cause}");

    public static InvalidDataException CutShort() => Of("it ends too soon");
}
