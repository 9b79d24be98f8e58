using Oledd.Graphics.Fonts;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>How much of something a layer's items may use together, and the memory that each unit takes.</summary>
internal sealed record Quota(string Unit, int Limit, int BytesEach);

/// <summary>Counts what one layer's items use, and refuses the first that goes over a quota.</summary>
internal sealed class ItemBudget
{
    private static readonly Quota FontBytes = new("bytes of fonts", FontLibrary.MostBytes, BytesEach: 0);

    private readonly Dictionary<Quota, int> _used = [];

    /// <summary>The memory that the content takes.</summary>
    public long Bytes { get; private set; }

    public bool IsExceeded { get; private set; }

    public List<LoadedFile> FontFiles { get; } = [];

    /// <summary>Counts a font's file, unless the layer has it already.</summary>
    public Font Use(Font font, Fields item)
    {
        if (font.File is { } file && !FontFiles.Contains(file))
        {
            FontFiles.Add(file);
            Spend(FontBytes, (int)file.Bytes, item, "font");
        }

        return font;
    }

    /// <summary>Counts memory that is under no quota of its own.</summary>
    public void Hold(int bytes) => Bytes += bytes;

    /// <param name="field">The field that a refusal names.</param>
    public void Spend(Quota quota, int amount, Fields item, string field)
    {
        _used[quota] = _used.GetValueOrDefault(quota) + amount;
        Bytes += (long)amount * quota.BytesEach;
        if (_used[quota] > quota.Limit)
        {
            IsExceeded = true;
            throw item.OverLimit(field, $"goes over the limit of {quota.Limit} {quota.Unit} in a layer");
        }
    }
}
