namespace Oledd.Control.Images;

/// <summary>What to do with a picture of another size than its layer. It is centred in any case.</summary>
internal enum Fit
{
    /// <summary>The largest that shows all of it, in proportion.</summary>
    Contain,

    /// <summary>The smallest that fills the layer, in proportion.</summary>
    Cover,

    Stretch,

    None,
}
