namespace Oledd.Clients.Tests.Support;

/// <summary>Waits for another process. The limit only keeps a failing test from hanging.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static Task TrueAsync(Func<bool> condition) => EqualAsync(true, () => Task.FromResult(condition()));

    public static async Task EqualAsync<T>(T expected, Func<Task<T>> look)
    {
        using var limit = new CancellationTokenSource(Patience);
        T actual;
        while (!Equals(actual = await look(), expected) && !limit.IsCancellationRequested)
        {
            await Task.Delay(20);
        }

        Assert.Equal(expected, actual);
    }
}
