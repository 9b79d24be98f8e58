namespace Oledd.Panels;

public static class Outputs
{
    /// <summary>
    /// Steps an output that has no frame loop, until it shows the picture, fails to, or has nothing more to do.
    /// </summary>
    public static OutputStatus Settle(this IOutput output, OutputRequest request, Action<TimeSpan> sleepUntil)
    {
        while (true)
        {
            TimeSpan due = output.Step(request);
            OutputStatus status = output.Status;
            if (due == Moment.Never || status.Fault is not null || (status.IsCurrent && request.Goal == PowerGoal.On))
            {
                return status;
            }

            sleepUntil(due);
            request = request with { Picture = null, Reinit = false };
        }
    }
}
