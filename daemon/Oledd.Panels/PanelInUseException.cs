namespace Oledd.Panels;

/// <summary>Another oledd process drives this very panel.</summary>
public sealed class PanelInUseException(string message) : IOException(message);
