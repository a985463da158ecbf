using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace AuxCalBinding.Benchmarks;

/// <summary>
/// The results of one benchmark class, which runs in this process, where the workloads are. A shared machine can halve its
/// speed for seconds, so the class runs in several short rounds, and every route counts with its best one.
/// </summary>
internal sealed class Measurements(BenchmarkReport[] reports)
{
    private const int Rounds = 5;

    public static Measurements Of<T>(Func<BenchmarkCase, bool>? include = null)
    {
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithEvaluateOverhead(false)
            .WithUnrollFactor(1)
            .WithWarmupCount(3)
            .WithIterationCount(5)
            .WithIterationTime(TimeInterval.FromMilliseconds(120));
        IConfig config = DefaultConfig
            .Instance.AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddFilter(new SimpleFilter(include ?? (_ => true)))
            .WithArtifactsPath(Path.Join(Tools.Artifacts, "benchmarks"));
        BenchmarkReport[] reports = [.. Enumerable.Range(0, Rounds).SelectMany(_ => BenchmarkRunner.Run<T>(config).Reports)];
        return reports.Length > 0 && reports.All(report => report.Success)
            ? new Measurements(reports)
            : throw new InvalidOperationException("A benchmark failed, or this is no Release build; see above.");
    }

    public double Milliseconds(string method, params object[] parameters) =>
        Find(method, parameters).Min(report => report.ResultStatistics!.Median) / 1e6;

    public double Megabytes(string method, params object[] parameters) =>
        Find(method, parameters).Min(report => report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)!.Value) / 1e6;

    private IEnumerable<BenchmarkReport> Find(string method, object[] parameters) =>
        reports.Where(report =>
            report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method
            && parameters.All(report.BenchmarkCase.Parameters.Items.Select(item => item.Value).Contains)
        );
}
