using Oledd.Graphics;

namespace Oledd.Layers.Templates;

/// <summary>What a live value is right now: a text, a number, both, or neither if it is missing.</summary>
/// <param name="Format">How the number is shown unless a template says otherwise.</param>
public readonly record struct Value(string? Text = null, double? Number = null, NumberFormat Format = default)
{
    /// <summary>The moment when it is worth reading again.</summary>
    public TimeSpan Until { get; init; } = Moment.Never;

    /// <summary>Whether a reading is on its way. Meanwhile this is the last one, if there was any.</summary>
    public bool IsPending { get; init; }
}
