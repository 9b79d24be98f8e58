namespace Oledd.Graphics.Text;

/// <summary>What becomes of text that is too long for its box.</summary>
public enum Overflow
{
    /// <summary>Lines break between words, and an ellipsis stands for those that find no room.</summary>
    Wrap,

    /// <summary>Long lines end in an ellipsis.</summary>
    Ellipsis,

    /// <summary>Long lines scroll sideways.</summary>
    Marquee,

    /// <summary>The box cuts the text off.</summary>
    Clip,

    /// <summary>Lines break between words, and are shown a boxful at a time.</summary>
    Paginate,
}
