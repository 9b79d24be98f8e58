namespace Oledd.Generator;

/// <summary>A mistake in something that files are generated from.</summary>
internal sealed class SourceException(string place, string cause) : Exception($"{place}: {cause}");
