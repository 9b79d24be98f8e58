namespace Oledd.Panels.Models;

/// <summary>How a module is driven from one kind of supply, and how bright that makes it in cd/m².</summary>
internal sealed record Drive(Supply Supply, byte Contrast, byte Precharge, double? Candela = null);
