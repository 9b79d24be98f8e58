using Oledd.Base;
using Oledd.Values;
using Oledd.Values.Kernel;
using Oledd.Values.Sampling;

namespace Oledd.Layers.Tests.Values;

public class SamplerTests
{
    [Fact]
    public async Task Workers_beyond_the_limit_share_one_thread()
    {
        TimeProvider time = TimeProvider.System;
        var machine = new Machine(new KernelFiles("/nonexistent"), new LinuxKernel(), time, () => default);
        var query = new Query(new Sampler(new WallClock(time), () => machine, threaded: true, () => { }));
        List<Task<Thread>> readers = [];
        for (int worker = 0; worker < 2 * Sampler.MostWorkers; worker++)
        {
            var reader = new TaskCompletionSource<Thread>(TaskCreationOptions.RunContinuationsAsynchronously);

            // The long period keeps each thread from ending before the last probe is asked for.
            var probe = new Probe<bool>(TimeSpan.FromDays(20), _ => reader.TrySetResult(Thread.CurrentThread))
            {
                Worker = $"{worker}",
            };
            query.Run(new BuiltInValue("", "", asked => new($"{asked.Latest(probe)}")), null, time.Now(), true);
            readers.Add(reader.Task);
        }

        Thread[] threads = await Task.WhenAll(readers).WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(Sampler.MostWorkers + 1, threads.Distinct().Count());
    }

    [Fact]
    public void A_user_who_has_used_up_their_threads_leaves_others_theirs()
    {
        var time = new SettableTime();
        Machine Open() => new(new KernelFiles("/nonexistent"), new LinuxKernel(), time, () => default);
        var sampler = new Sampler(new WallClock(time), Open, threaded: false, () => { });
        Job[] jobs = [.. Enumerable.Range(0, Sampler.MostWorkers + 4).Select(number =>
            new Job(new Probe<bool>(TimeSpan.FromSeconds(30), _ => true) { Worker = $"/{number}" }, ""))];
        Array.ForEach(jobs, job => sampler.Latest(job, time.Now(), maySample: true, user: 1000));
        Assert.Single(jobs[^4..].Select(job => job.Worker).Distinct());

        sampler.Latest(jobs[^1], time.Now(), maySample: true, user: 1001);
        sampler.Latest(jobs[^2], time.Now(), maySample: true, user: null);

        Assert.Equal([2, 2, 1, 1], jobs[^4..].Select(job => job.Worker!.Jobs.Count));
    }
}
