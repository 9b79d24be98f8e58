namespace Oledd.Graphics.Items;

/// <summary>The sizes of layer in which an item is shown, so that one page can suit several panels.</summary>
public readonly record struct SizeRange(int? MinWidth, int? MaxWidth, int? MinHeight, int? MaxHeight)
{
    public bool Allows(Rect layer) =>
        !(layer.Width < MinWidth || layer.Width > MaxWidth || layer.Height < MinHeight || layer.Height > MaxHeight);
}
