namespace Oledd.Client;

/// <summary>Where a row or column puts the room that its items leave.</summary>
public enum Justify
{
    /// <summary>After them.</summary>
    Start,

    /// <summary>Half before and half after them.</summary>
    Center,

    /// <summary>Before them.</summary>
    End,

    /// <summary>Between them.</summary>
    Spread,
}
