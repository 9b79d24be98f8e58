namespace Oledd.Devices.Buttons;

/// <summary>A button, through the comings and goings of its chip or device.</summary>
/// <param name="faultChanged">Hears once of each reason why the button is out of use, and null when it is back.</param>
public sealed class WatchedButton(ButtonSource source, Gestures gestures, Action<string?> faultChanged)
{
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(2);

    private ButtonReader? _reader;
    private TimeSpan _retryAt = TimeSpan.MinValue;
    private string? _fault;

    internal DeviceFile? File => _reader?.File;

    /// <summary>Does what is due, and returns when there is more.</summary>
    internal TimeSpan Step(TimeSpan now)
    {
        if (_reader is null && now >= _retryAt)
        {
            Open(now);
        }

        _reader?.Advance(now);
        gestures.Advance(now);
        return Moment.Earliest(_reader?.Due ?? _retryAt, gestures.Due);
    }

    /// <summary>Call when <see cref="File"/> is ready.</summary>
    internal void Read(TimeSpan now)
    {
        if (_reader is { } reader && !reader.Read(now))
        {
            Close();
            _retryAt = now + RetryEvery;
            SetFault($"{reader.File.Path} has gone");
        }
    }

    internal void Close()
    {
        gestures.Abandon();
        _reader?.Dispose();
        _reader = null;
    }

    private void Open(TimeSpan now)
    {
        try
        {
            _reader = source.Open(gestures);
            SetFault(null);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            _retryAt = now + RetryEvery;
            SetFault(failure.Message);
        }
    }

    private void SetFault(string? fault)
    {
        if (fault != _fault)
        {
            _fault = fault;
            faultChanged(fault);
        }
    }
}
