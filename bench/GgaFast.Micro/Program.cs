using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GgaFast.Micro;
using Perfolizer.Horology;

// The cases run in this process, so that they share their instances and a device compiles its kernels once.
Job job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(2)
    .WithIterationCount(7)
    .WithIterationTime(TimeInterval.FromMilliseconds(120));
BenchmarkSwitcher
    .FromAssembly(typeof(Scene).Assembly)
    .Run(
        args.Length > 0 ? args : ["--filter", "*"],
        DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default)
    );
