using System.Text.Json.Nodes;

namespace Oledd.Client.Restoring;

/// <summary>The size of a panel or a layer, and whether it has levels of grey.</summary>
internal readonly record struct Surface(int Width, int Height, bool IsGrey);

/// <summary>A copy of a layer's framebuffer.</summary>
internal sealed class ShadowBitmap
{
    private const int FullLevel = 15;
    private const int GrayPerLevel = 17;

    // A draw of the whole layer stays as it was sent until something changes it, so streaming decodes nothing.
    private JsonObject? _whole;

    // Otherwise the pixels' levels, as far right and down as anything was drawn.
    private readonly List<byte[]> _rows = [];

    public void Replace(JsonObject? wholeDraw)
    {
        _whole = wholeDraw;
        _rows.Clear();
    }

    public void Draw(JsonObject draw, Surface layer)
    {
        var area = new PixelArea((int)draw["x"]!, (int)draw["y"]!, (int)draw["width"]!, (int)draw["height"]!);
        DecodeWhole(layer);
        Paste(draw, area, layer.IsGrey);
    }

    public void Resize(Surface before, Surface after)
    {
        DecodeWhole(before);
        byte[][] kept = [.. _rows.Take(after.Height).Select(row => row[..Math.Min(row.Length, after.Width)])];
        _rows.Clear();
        _rows.AddRange(kept);
    }

    /// <summary>The parameters of one <c>layer.draw</c> that restores all pixels, or null if there are none.</summary>
    public JsonObject? ToDraw()
    {
        if (_whole is not null)
        {
            return new JsonObject { ["format"] = (string?)_whole["format"], ["data"] = (string?)_whole["data"] };
        }

        if (_rows.Count == 0)
        {
            return null;
        }

        int width = Math.Max(1, _rows.Max(row => row.Length));
        int depth = _rows.Any(row => row.ContainsAnyExcept((byte)0, (byte)FullLevel)) ? 4 : 1;
        int stride = (width * depth + 7) / 8;
        byte[] data = new byte[stride * _rows.Count];
        for (int y = 0; y < _rows.Count; y++)
        {
            for (int x = 0; x < _rows[y].Length; x++)
            {
                int pixel = _rows[y][x] >> (4 - depth);
                data[y * stride + x * depth / 8] |= (byte)(pixel << (8 - depth - x * depth % 8));
            }
        }

        return new JsonObject
        {
            ["width"] = width,
            ["height"] = _rows.Count,
            ["format"] = depth == 1 ? "mono" : "gray4",
            ["data"] = Convert.ToBase64String(data),
        };
    }

    private void DecodeWhole(Surface layer)
    {
        if (_whole is not null)
        {
            Paste(_whole, new PixelArea(0, 0, layer.Width, layer.Height), layer.IsGrey);
            _whole = null;
        }
    }

    private void Paste(JsonObject draw, PixelArea area, bool isGrey)
    {
        byte[] data = Convert.FromBase64String((string)draw["data"]!);
        (int width, int height) = (area.Width, area.Height);
        (int monoStride, int gray4Stride) = ((width + 7) / 8, (width + 1) / 2);
        (int Bytes, Func<int, int, int> GrayAt) format = (string?)draw["format"] switch
        {
            "pages" => (width * ((height + 7) / 8), (x, y) => Bit(y / 8 * width + x, y % 8)),
            "gray8" => (width * height, (x, y) => data[y * width + x]),
            "gray4" => (gray4Stride * height, (x, y) => Nibble(y * gray4Stride + x / 2, x % 2 == 0 ? 4 : 0)),
            _ => (monoStride * height, (x, y) => Bit(y * monoStride + x / 8, 7 - x % 8)),
        };
        if (data.Length != format.Bytes)
        {
            // Another connection has sized the layer, so these pixels cannot be placed.
            return;
        }

        while (_rows.Count < area.Y + height)
        {
            _rows.Add([]);
        }

        for (int y = 0; y < height; y++)
        {
            byte[] row = _rows[area.Y + y];
            Array.Resize(ref row, Math.Max(row.Length, area.X + width));
            for (int x = 0; x < width; x++)
            {
                row[area.X + x] = (byte)LevelOf(format.GrayAt(x, y), x, y, isGrey);
            }

            _rows[area.Y + y] = row;
        }

        int Bit(int index, int shift) => ((data[index] >> shift) & 1) * byte.MaxValue;

        int Nibble(int index, int shift) => ((data[index] >> shift) & FullLevel) * GrayPerLevel;
    }

    /// <summary>What the daemon makes of a grey: the nearest level, or on a 1-bit panel a dither.</summary>
    private static int LevelOf(int gray, int x, int y, bool isGrey)
    {
        if (isGrey)
        {
            return (gray + GrayPerLevel / 2) / GrayPerLevel;
        }

        return gray >= Threshold(x, y) ? FullLevel : 0;
    }

    /// <summary>The grey from which the daemon lights a pixel of a draw: an 8x8 Bayer matrix.</summary>
    /// <remarks>It starts at each draw's corner, so the daemon would dither the merged draws differently.</remarks>
    private static int Threshold(int x, int y)
    {
        int rank = 0;
        for (int bit = 0; bit < 3; bit++)
        {
            rank = 4 * rank + 2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1);
        }

        return 4 * rank + 2;
    }
}
