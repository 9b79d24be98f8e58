namespace Oledd.Layers.Values;

/// <summary>A client's value. A text that parses as a number is a number too.</summary>
/// <param name="Expires">The moment from which it counts as missing, or <see cref="Graphics.Moment.Never"/>.</param>
public readonly record struct PublishedValue(string Text, TimeSpan Expires);
