namespace Oledd.Graphics.Items;

/// <summary>Where a row or column puts its items when none of them takes the spare room.</summary>
public enum Justify
{
    Start,
    Center,
    End,

    /// <summary>From end to end, with equal gaps.</summary>
    Spread,
}
