using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace AuxCalBinding.Benchmarks;

/// <summary>The results of one benchmark class. It runs in this process, where the workloads are.</summary>
internal sealed class Measurements(Summary summary)
{
    public static Measurements Of<T>(Func<BenchmarkCase, bool>? include = null)
    {
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(6)
            .WithIterationCount(15)
            .WithIterationTime(TimeInterval.FromMilliseconds(250));
        IConfig config = DefaultConfig
            .Instance.AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddFilter(new BenchmarkDotNet.Filters.SimpleFilter(include ?? (_ => true)));
        Summary summary = BenchmarkRunner.Run<T>(config.WithArtifactsPath(Path.Join(Tools.Artifacts, "benchmarks")));
        return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success)
            ? new Measurements(summary)
            : throw new InvalidOperationException("A benchmark failed, or this is no Release build; see above.");
    }

    public double Milliseconds(string method, params object[] parameters) => Find(method, parameters).ResultStatistics!.Median / 1e6;

    public double Megabytes(string method, params object[] parameters)
    {
        BenchmarkReport report = Find(method, parameters);
        return report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)!.Value / 1e6;
    }

    private BenchmarkReport Find(string method, object[] parameters) =>
        summary.Reports.Single(report =>
            report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method
            && parameters.All(report.BenchmarkCase.Parameters.Items.Select(item => item.Value).Contains)
        );
}
