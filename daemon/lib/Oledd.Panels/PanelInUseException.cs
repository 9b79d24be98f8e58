namespace Oledd.Panels;

/// <summary>Another oledd process drives the same panel.</summary>
public sealed class PanelInUseException(string message) : IOException(message);
