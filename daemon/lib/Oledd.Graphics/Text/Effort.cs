namespace Oledd.Graphics.Text;

/// <summary>
/// Counts a thread's work on text, so that a drawing can be stopped in the middle of one text. The unit is the work of
/// placing one character of a bitmap font.
/// </summary>
public static class Effort
{
    internal const int ToDraw = 20, ToShape = 100, ToRender = 2000;

    private const int AskEvery = 2000;

    [ThreadStatic]
    private static Func<bool>? _mustStop;

    [ThreadStatic]
    private static long _spent;

    public static long Spent => _spent;

    /// <summary>Starts counting anew.</summary>
    /// <param name="mustStop">Once it says yes, work on text throws <see cref="OperationCanceledException"/>.</param>
    public static void Watch(Func<bool>? mustStop) => (_mustStop, _spent) = (mustStop, 0);

    /// <summary>Call before the work, and only where an exception leaves nothing half done.</summary>
    internal static void Spend(int units)
    {
        bool asks = _spent % AskEvery + units >= AskEvery;
        _spent += units;
        if (asks && _mustStop?.Invoke() == true)
        {
            throw new OperationCanceledException();
        }
    }
}
