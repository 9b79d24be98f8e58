namespace Oledd.Client;

/// <summary>Which notification shows first, and for how long.</summary>
public enum Urgency
{
    /// <summary>Shows for 5 seconds, and does not wake the panel.</summary>
    Low,

    /// <summary>Shows for 5 seconds, and wakes the panel.</summary>
    Normal,

    /// <summary>Shows until it is dismissed, and lights the panel even in night hours.</summary>
    Critical,
}
