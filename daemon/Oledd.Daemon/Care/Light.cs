namespace Oledd.Daemon.Care;

/// <summary>How a panel should shine.</summary>
/// <param name="Brightness">In percent, after dimming.</param>
/// <param name="Until">When time alone may change that.</param>
internal readonly record struct Light(bool Awake, double Brightness, bool Dimmed, bool Night, TimeSpan Until);
