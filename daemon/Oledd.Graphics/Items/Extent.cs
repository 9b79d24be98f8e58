namespace Oledd.Graphics.Items;

/// <summary>The size that an item would like. Null means as much as is left.</summary>
internal readonly record struct Extent(int? Width, int? Height);
