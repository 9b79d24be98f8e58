namespace Oledd.Client;

/// <summary>A text.</summary>
public sealed record TextItem : Item
{
    /// <summary>The text, which is never expanded.</summary>
    public string? Text { get; init; }

    /// <summary>A text with live values in it, instead.</summary>
    public string? Template { get; init; }

    /// <summary>The font's name.</summary>
    public string? Font { get; init; }

    /// <summary>Where it stands across its room.</summary>
    public Align? Align { get; init; }

    /// <summary>Where it stands down its room.</summary>
    public VerticalAlign? Valign { get; init; }

    /// <summary>What happens if it is too long.</summary>
    public Overflow? Overflow { get; init; }

    /// <summary>Whether it is dark on a lit ground.</summary>
    public bool? Inverse { get; init; }

    /// <summary>How many times it is enlarged.</summary>
    public int? Scale { get; init; }
}
