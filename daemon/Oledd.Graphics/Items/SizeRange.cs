namespace Oledd.Graphics.Items;

/// <summary>Sizes of layer that an item is shown or hidden in, so that one page can suit several panels.</summary>
public sealed record SizeRange(int? MinWidth, int? MaxWidth, int? MinHeight, int? MaxHeight)
{
    public bool Includes(Rect layer) =>
        !(layer.Width < MinWidth || layer.Width > MaxWidth || layer.Height < MinHeight || layer.Height > MaxHeight);
}
