namespace Oledd.Panels;

/// <summary>Hours to half brightness at a luminance in cd/m², at 25 °C with half the pixels lit.</summary>
public readonly record struct LifePoint(double Candela, double Hours);
