using System.Text.Json.Nodes;

namespace Oledd.Client.Restoring;

/// <summary>A copy of a layer's framebuffer. Sizes are the layer's, in pixels.</summary>
internal sealed class ShadowBitmap
{
    // A draw of the whole layer stays as it was sent until something changes it, so streaming decodes nothing.
    private JsonObject? _whole;

    // Otherwise the pixels, as far right and down as anything was drawn.
    private readonly List<bool[]> _rows = [];

    public void Replace(JsonObject? wholeDraw)
    {
        _whole = wholeDraw;
        _rows.Clear();
    }

    public void Draw(JsonObject draw, PixelArea area, (int Width, int Height) size)
    {
        DecodeWhole(size);
        Paste(draw, area);
    }

    public void Resize((int Width, int Height) before, (int Width, int Height) after)
    {
        DecodeWhole(before);
        bool[][] kept = [.. _rows.Take(after.Height).Select(row => row[..Math.Min(row.Length, after.Width)])];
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
        int stride = (width + 7) / 8;
        byte[] mono = new byte[stride * _rows.Count];
        for (int y = 0; y < _rows.Count; y++)
        {
            for (int x = 0; x < _rows[y].Length; x++)
            {
                mono[y * stride + x / 8] |= (byte)(_rows[y][x] ? 0x80 >> (x % 8) : 0);
            }
        }

        return new JsonObject { ["width"] = width, ["height"] = _rows.Count, ["data"] = Convert.ToBase64String(mono) };
    }

    private void DecodeWhole((int Width, int Height) size)
    {
        if (_whole is not null)
        {
            Paste(_whole, new PixelArea(0, 0, size.Width, size.Height));
            _whole = null;
        }
    }

    private void Paste(JsonObject draw, PixelArea area)
    {
        byte[] data = Convert.FromBase64String((string)draw["data"]!);
        (int width, int height, int stride) = (area.Width, area.Height, (area.Width + 7) / 8);
        (int Bytes, Func<int, int, bool> IsLit) format = (string?)draw["format"] switch
        {
            "pages" => (width * ((height + 7) / 8), (x, y) => (data[y / 8 * width + x] & (1 << (y % 8))) != 0),
            "gray8" => (width * height, (x, y) => data[y * width + x] >= Threshold(x, y)),
            _ => (stride * height, (x, y) => (data[y * stride + x / 8] & (0x80 >> (x % 8))) != 0),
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
            bool[] row = _rows[area.Y + y];
            Array.Resize(ref row, Math.Max(row.Length, area.X + width));
            for (int x = 0; x < width; x++)
            {
                row[area.X + x] = format.IsLit(x, y);
            }

            _rows[area.Y + y] = row;
        }
    }

    /// <summary>The grey from which the daemon lights a pixel of a draw: an 8x8 Bayer matrix.</summary>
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
