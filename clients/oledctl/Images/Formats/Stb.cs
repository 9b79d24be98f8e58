using StbImageSharp;

namespace Oledd.Control.Images.Formats;

/// <summary>PNG and JPEG by StbImageSharp, within bounds of size and time.</summary>
internal static class Stb
{
    // Deflate packs 1-bit pixels no tighter than this, and JPEG comes nowhere near.
    private const int MostPixelsInByte = 8 * 1032;

    public static GrayImage Decode(byte[] file)
    {
        ImageInfo header = Guarded(() => ImageInfo.FromStream(new StrictStream(file)), TimeSpan.FromSeconds(10))
            ?? throw Damage.Of("its header is wrong, or of a kind that is not supported");

        GrayImage.CheckSize(header.Width, header.Height);
        int pixels = header.Width * header.Height;
        if (pixels / MostPixelsInByte > file.Length)
        {
            throw Damage.CutShort();
        }

        // Generous, for the slowest boards.
        TimeSpan allowed = TimeSpan.FromSeconds(10 + pixels / 1_000_000);
        ImageResult image =
            Guarded(() => ImageResult.FromStream(new StrictStream(file), ColorComponents.GreyAlpha), allowed);
        return new GrayImage(image.Width, image.Height, image.Data);
    }

    private static T Guarded<T>(Func<T> decode, TimeSpan allowed)
    {
        try
        {
            return Task.Run(decode).WaitAsync(allowed, TimeProvider.System).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw Damage.Of("decoding it takes too long");
        }
        catch (Exception failure) when (failure is not InvalidDataException)
        {
            // It reports damage as InvalidOperationException; any other exception is a bad index inside it.
            string reason = failure is InvalidOperationException ? failure.Message : "bad data";
            throw new InvalidDataException($"damaged, or of a kind that is not supported: {reason}");
        }
    }
}
