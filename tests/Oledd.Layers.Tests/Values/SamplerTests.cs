using Oledd.Base;
using Oledd.Values;

namespace Oledd.Layers.Tests.Values;

public class SamplerTests
{
    [Fact]
    public async Task Lanes_beyond_the_limit_share_one_thread()
    {
        TimeProvider time = TimeProvider.System;
        var sampler = new Sampler(new WallClock(time), "/nonexistent", threaded: true, () => { });
        var query = new Query(sampler, new Machine(time, new LinuxKernel(), () => default));
        List<Task<Thread>> readers = [];
        for (int lane = 0; lane < 2 * Sampler.MostLanes; lane++)
        {
            var reader = new TaskCompletionSource<Thread>(TaskCreationOptions.RunContinuationsAsynchronously);

            // The long period keeps each thread from ending before the last source is asked for.
            var source = new Source<bool>(TimeSpan.FromDays(20), _ => reader.TrySetResult(Thread.CurrentThread))
            {
                Lane = $"{lane}",
            };
            query.Run(new BuiltInValue("", null, asked => new($"{asked.Latest(source)}")), null, time.Now(), true);
            readers.Add(reader.Task);
        }

        Thread[] threads = await Task.WhenAll(readers).WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(Sampler.MostLanes + 1, threads.Distinct().Count());
    }
}
