namespace Oledd.Values;

internal static class OptionalBugLog
{
    /// <summary>Like <see cref="BugLog.Guard"/>, but without a log an exception is thrown.</summary>
    public static void GuardOrRun(this BugLog? bugs, string place, Action work)
    {
        try
        {
            work();
        }
        catch (Exception bug) when (bugs is not null)
        {
            bugs.Report(place, bug);
        }
    }
}
