namespace Oledd.Feed.Tests;

internal static class FeedProcess
{
    public static string Program => Repository.Program("oledd-feed", "oledd-feed");
}
