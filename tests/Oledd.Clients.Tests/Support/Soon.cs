namespace Oledd.Clients.Tests.Support;

/// <summary>Waits for another process without blocking a thread that the client needs.</summary>
internal static class Soon
{
    public static Task TrueAsync(Func<bool> condition) => EqualAsync(true, () => Task.FromResult(condition()));

    public static async Task EqualAsync<T>(T expected, Func<Task<T>> look)
    {
        using var limit = new CancellationTokenSource(Eventually.Patience);
        T actual;
        while (!Equals(actual = await look(), expected) && !limit.IsCancellationRequested)
        {
            await Task.Delay(20);
        }

        Assert.Equal(expected, actual);
    }
}
