namespace Oledd.Panels;

/// <summary>Where the glass gets its driving voltage: from the chip's charge pump, or from the board.</summary>
public enum Supply
{
    Internal,
    External,
}
