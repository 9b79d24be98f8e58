using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Oledd.Testing;

public static class Eventually
{
    /// <summary>Only a failing test ever waits this long, so it can be generous.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Waits for something that another process will do.</summary>
    public static void True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        long started = Stopwatch.GetTimestamp();
        while (!condition())
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
            {
                throw new TimeoutException($"This never came true: {what}");
            }

            Thread.Sleep(10);
        }
    }
}
