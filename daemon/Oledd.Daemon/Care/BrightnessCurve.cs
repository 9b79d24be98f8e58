using Oledd.Values;

namespace Oledd.Daemon.Care;

/// <summary>Turns a value's reading into a percentage of the set brightness, along straight lines.</summary>
/// <param name="Points">At least two, with rising readings. The curve is level beyond the first and the last.</param>
internal sealed record BrightnessCurve(ValueName Value, CurvePoint[] Points)
{
    /// <summary>From a dark room to daylight. Like the eye, it takes each tenfold of light as a similar step.</summary>
    public static CurvePoint[] ForLux => [new(1, 10), new(10, 25), new(100, 55), new(1000, 100)];

    public double PercentAt(double reading)
    {
        for (int index = 1; index < Points.Length; index++)
        {
            (CurvePoint from, CurvePoint to) = (Points[index - 1], Points[index]);
            if (reading < to.Reading)
            {
                double progress = Math.Max(0, (reading - from.Reading) / (to.Reading - from.Reading));
                return double.Lerp(from.Percent, to.Percent, progress);
            }
        }

        return Points[^1].Percent;
    }

    public bool IsAtAnEnd(double reading) => reading <= Points[0].Reading || reading >= Points[^1].Reading;
}

internal readonly record struct CurvePoint(double Reading, int Percent);
