using Oledd.Graphics;

namespace Oledd.Layers.Templates;

/// <summary>What a live value is right now: a text, a number, both, or neither if it is missing.</summary>
/// <param name="Format">How the number is shown unless a template says otherwise.</param>
public readonly record struct Value(string? Text = null, double? Number = null, NumberFormat Format = default)
{
    /// <summary>The moment when it is worth reading again.</summary>
    public TimeSpan Until { get; init; } = Moment.Never;
}

/// <summary>Where items get live values from.</summary>
public interface IValues
{
    Value Read(ValueName name, TimeSpan now);

    /// <summary>The local time, and the moment when it next passes a multiple of <paramref name="step"/>.</summary>
    (DateTime Local, TimeSpan Until) ReadClock(TimeSpan step, TimeSpan now);
}
