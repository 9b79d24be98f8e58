namespace Oledd.Client;

/// <summary>Where something stands down its room.</summary>
public enum VerticalAlign
{
    /// <summary>At the top edge.</summary>
    Top,

    /// <summary>In the middle.</summary>
    Middle,

    /// <summary>At the bottom edge.</summary>
    Bottom,
}
