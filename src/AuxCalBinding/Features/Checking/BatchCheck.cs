using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Checking;

/// <summary>Checks many products in parallel, in a stable order and with only a few in memory.</summary>
internal sealed class BatchCheck(CheckOptions? options)
{
    private readonly InputChecker _checker = new(options);

    /// <summary>A job runs on any thread. What it gives is then enumerated on the caller's, in order.</summary>
    private delegate IEnumerable<CheckReport> Job();

    public IEnumerable<CheckReport> Run(IEnumerable<string> paths) => InOrder(paths.SelectMany(JobsFor));

    private static bool IsOfThePath(Exception failure) => failure is IOException or UnauthorizedAccessException or ArgumentException;

    private IEnumerable<Job> JobsFor(string path)
    {
        try
        {
            var location = Location.Look(path);
            return location.Kind == FileKind.Folder && !FolderSearch.IsProduct(location)
                ? JobsIn(location)
                : [() => [CheckNamed(location)]];
        }
        catch (Exception failure) when (IsOfThePath(failure))
        {
            return [() => [CheckReport.Of(path, failure)]];
        }
    }

    private CheckReport CheckNamed(Location location)
    {
        try
        {
            return new CheckReport(location.Given, _checker.Check(location, isNamed: true));
        }
        catch (Exception failure) when (IsOfThePath(failure))
        {
            return CheckReport.Of(location.Given, failure);
        }
    }

    private IEnumerable<Job> JobsIn(Location folder)
    {
        int reports = 0;
        return new FolderSearch(_checker.SearchedType)
            .Walk(folder)
            .Select(candidate =>
                (Job)(
                    () =>
                    {
                        var visitor = new CheckVisitor(_checker);
                        visitor.Visit(candidate);
                        return HandOver(visitor);
                    }
                )
            )
            .Append(ComplainIfNone);

        IEnumerable<CheckReport> HandOver(CheckVisitor visitor)
        {
            visitor.PassedOver.ForEach(path => options?.OnPassedOver?.Invoke(path));
            foreach (CheckReport report in visitor.Reports)
            {
                reports++;
                yield return report;
            }
        }

        // A gate that passes because it looked in the wrong place would be no gate.
        IEnumerable<CheckReport> ComplainIfNone()
        {
            if (reports == 0)
            {
                yield return new CheckReport(
                    folder.Given,
                    [Finding.InFile(folder.Given, ArchiveRules.NoProduct, "the folder holds no AUX_CAL file, package or archive")]
                );
            }
        }
    }

    // A single job runs without starting any thread.
    private static IEnumerable<CheckReport> InOrder(IEnumerable<Job> jobs)
    {
        using IEnumerator<Job> next = jobs.GetEnumerator();
        Job? first = next.MoveNext() ? next.Current : null;
        foreach (CheckReport report in next.MoveNext() ? InParallel(first!, next) : first?.Invoke() ?? [])
        {
            yield return report;
        }
    }

    private static IEnumerable<CheckReport> InParallel(Job first, IEnumerator<Job> rest)
    {
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(
            TaskScheduler.Default,
            Environment.ProcessorCount
        ).ConcurrentScheduler;
        Queue<Task<IEnumerable<CheckReport>>> running = new([Start(first)]);
        for (bool hasMore = true; running.Count > 0;)
        {
            for (; hasMore && running.Count <= 4 * Environment.ProcessorCount; hasMore = rest.MoveNext())
            {
                running.Enqueue(Start(rest.Current));
            }

            foreach (CheckReport report in running.Dequeue().GetAwaiter().GetResult())
            {
                yield return report;
            }
        }

        Task<IEnumerable<CheckReport>> Start(Job job) =>
            Task.Factory.StartNew(job.Invoke, CancellationToken.None, TaskCreationOptions.None, scheduler);
    }
}
