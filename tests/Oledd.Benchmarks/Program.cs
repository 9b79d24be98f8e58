using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Oledd.Benchmarks;
using Oledd.Testing;

switch (args)
{
    case ["wear"]:
        WearBenchmark.Run(TimeSpan.FromDays(7));
        return 0;
    case ["stages"]:
        BenchmarkRunner.Run<FrameStages>(DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(Repository.PathTo("artifacts/benchmarks")));
        return 0;
    case ["iot-peer"]:
        IotPeer.Run();
        return 0;
    default:
        Console.Error.WriteLine("Usage: Oledd.Benchmarks wear | stages | iot-peer");
        return 2;
}
