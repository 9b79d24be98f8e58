namespace Oledd.Client;

/// <summary>A layer's fields, to say which of them go back to their defaults.</summary>
[Flags]
public enum LayerParts
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>Back to 0.</summary>
    X = 1 << 0,

    /// <summary>Back to 0.</summary>
    Y = 1 << 1,

    /// <summary>Back to the panel's.</summary>
    Width = 1 << 2,

    /// <summary>Back to the panel's.</summary>
    Height = 1 << 3,

    /// <summary>Back to 0.</summary>
    Z = 1 << 4,

    /// <summary>Back to opaque.</summary>
    Blend = 1 << 5,

    /// <summary>Back to visible.</summary>
    Visible = 1 << 6,

    /// <summary>Off its page, so that it always shows.</summary>
    Page = 1 << 7,

    /// <summary>Back to the configured time.</summary>
    Dwell = 1 << 8,

    /// <summary>No longer expiring.</summary>
    Ttl = 1 << 9,

    /// <summary>No longer tied to a connection.</summary>
    Transient = 1 << 10,

    /// <summary>Without items.</summary>
    Items = 1 << 11,

    /// <summary>Without a framebuffer.</summary>
    Data = 1 << 12,

    /// <summary>All of them, which makes the layer as new.</summary>
    All = (Data << 1) - 1,
}
