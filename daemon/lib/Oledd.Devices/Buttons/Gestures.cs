namespace Oledd.Devices.Buttons;

/// <summary>What a button does. A press ends in at most one of the last three.</summary>
public enum ButtonEvent
{
    Pressed,

    /// <summary>The second press of a double tap.</summary>
    PressedAgain,
    Released,
    Tapped,
    DoubleTapped,
    Held,
}

/// <summary>Tells taps, double taps and holds apart. A tap waits only for the gestures that are looked for.</summary>
/// <param name="doubleTapTime">The longest pause within a double tap; null if there are none.</param>
/// <param name="holdTime">How long a press must last to be a hold; null if there are none.</param>
public sealed class Gestures(TimeSpan? doubleTapTime, TimeSpan? holdTime, Action<ButtonEvent> report)
{
    private bool _isDown;
    private bool _isUndecided;

    /// <summary>When <see cref="Advance"/> next has something to do.</summary>
    public TimeSpan Due { get; private set; } = Moment.Never;

    public void Press(TimeSpan now)
    {
        Release(now);
        _isDown = true;
        if (_isUndecided)
        {
            report(ButtonEvent.PressedAgain);
            Decide(ButtonEvent.DoubleTapped);
            return;
        }

        report(ButtonEvent.Pressed);
        if (doubleTapTime is null && holdTime is null)
        {
            Decide(ButtonEvent.Tapped);
            return;
        }

        _isUndecided = true;
        Due = now.Plus(holdTime ?? Moment.Never);
    }

    public void Release(TimeSpan now)
    {
        Advance(now);
        if (!_isDown)
        {
            return;
        }

        _isDown = false;
        report(ButtonEvent.Released);
        if (_isUndecided && doubleTapTime is { } pause)
        {
            Due = now + pause;
        }
        else if (_isUndecided)
        {
            Decide(ButtonEvent.Tapped);
        }
    }

    /// <summary>Ends a press whose release can no longer be seen. It is neither a tap nor a hold.</summary>
    public void Abandon()
    {
        if (_isDown)
        {
            (_isDown, _isUndecided, Due) = (false, false, Moment.Never);
            report(ButtonEvent.Released);
        }
    }

    public void Advance(TimeSpan now)
    {
        if (now >= Due)
        {
            Decide(_isDown ? ButtonEvent.Held : ButtonEvent.Tapped);
        }
    }

    private void Decide(ButtonEvent gesture)
    {
        (_isUndecided, Due) = (false, Moment.Never);
        report(gesture);
    }
}
