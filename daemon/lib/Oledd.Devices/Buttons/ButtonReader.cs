namespace Oledd.Devices.Buttons;

/// <summary>An open <see cref="ButtonSource"/>, which turns the kernel's events into presses and releases.</summary>
internal abstract class ButtonReader(DeviceFile file) : IDisposable
{
    public DeviceFile File => file;

    /// <summary>When <see cref="Advance"/> next has something to do.</summary>
    public TimeSpan Due { get; protected set; } = Moment.Never;

    /// <summary>Takes one event from a file that is ready. False if the device has gone.</summary>
    public abstract bool Read(TimeSpan now);

    public virtual void Advance(TimeSpan now)
    {
    }

    public void Dispose() => file.Dispose();
}
