namespace Oledd.Graphics.Templates;

/// <summary>Where items get live values from.</summary>
public interface IValues
{
    Value Read(ValueName name, TimeSpan now);

    /// <summary>The local time, and the moment when it next passes a multiple of <paramref name="step"/>.</summary>
    (DateTime Local, TimeSpan Until) ReadClock(TimeSpan step, TimeSpan now);
}
