namespace Oledd.Client;

/// <summary>What happens to a text that is too long.</summary>
public enum Overflow
{
    /// <summary>It goes on in the next line.</summary>
    Wrap,

    /// <summary>It ends in three dots.</summary>
    Ellipsis,

    /// <summary>It scrolls.</summary>
    Marquee,

    /// <summary>It is cut off.</summary>
    Clip,

    /// <summary>It wraps, and shows a screenful at a time.</summary>
    Paginate,
}
