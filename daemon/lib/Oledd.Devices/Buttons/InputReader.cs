namespace Oledd.Devices.Buttons;

/// <summary>Reads an input device, less the broken packet that follows an overflow of the kernel's queue.</summary>
internal abstract class InputReader(DeviceFile file) : ButtonReader(file)
{
    private bool _isSkipping;

    public override bool Read(TimeSpan now)
    {
        if (!File.TryRead(out InputEvent input))
        {
            return false;
        }

        if (input is { Type: InputType.Sync, Code: InputEvent.Dropped })
        {
            _isSkipping = true;
            LoseTrack();
        }
        else if (input is { Type: InputType.Sync, Code: InputEvent.Report })
        {
            _isSkipping = false;
        }
        else if (!_isSkipping)
        {
            Take(input, now);
        }

        return true;
    }

    protected abstract void Take(InputEvent input, TimeSpan now);

    protected abstract void LoseTrack();
}

internal sealed class KeyReader(DeviceFile file, int code, Gestures gestures) : InputReader(file)
{
    protected override void Take(InputEvent input, TimeSpan now)
    {
        if (input.Type != InputType.Key || input.Code != code)
        {
            return;
        }

        // The value 2 is autorepeat, which is no new press.
        if (input.Value == 1)
        {
            gestures.Press(now);
        }
        else if (input.Value == 0)
        {
            gestures.Release(now);
        }
    }

    protected override void LoseTrack() => gestures.Abandon();
}

/// <param name="axis">As it stood on opening. All zero for a relative axis.</param>
internal sealed class KnobReader(DeviceFile file, KnobSource knob, AbsoluteAxis axis, Gestures gestures)
    : InputReader(file)
{
    // A mouse reports hundreds of steps at once.
    private const int MostStepsAtOnce = 16;

    private int? _position = axis.Position;

    protected override void Take(InputEvent input, TimeSpan now)
    {
        if (input.Code != knob.Axis)
        {
            return;
        }

        long steps = input.Type switch
        {
            InputType.Relative => input.Value,
            InputType.Absolute => MoveTo(input.Value),
            _ => 0,
        };
        for (int step = 0; step < Math.Min(steps * (int)knob.Direction, MostStepsAtOnce); step++)
        {
            gestures.Press(now);
            gestures.Release(now);
        }
    }

    protected override void LoseTrack() => _position = null;

    /// <summary>The driver reports every step, so a leap over most of the range is one step across its ends.</summary>
    private int MoveTo(int position)
    {
        long distance = (long)position - (_position ?? position);
        _position = position;
        bool rolledOver = Math.Abs(distance) > Math.Max(((long)axis.Maximum - axis.Minimum) / 2, 1);
        return rolledOver ? -Math.Sign(distance) : Math.Sign(distance);
    }
}
