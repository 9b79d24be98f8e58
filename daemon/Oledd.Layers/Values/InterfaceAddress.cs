namespace Oledd.Layers.Values;

internal sealed record InterfaceAddress(string Interface, string Address, bool IsVersion6);
