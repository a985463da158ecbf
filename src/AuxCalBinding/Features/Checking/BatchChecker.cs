using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Checks many products in parallel. The reports come in a stable order, and only a few products are in memory at once.
/// </summary>
internal sealed class BatchChecker(CheckOptions? options)
{
    private const int QueuedJobsPerCore = 4;

    private readonly InputChecker _checker = new(options);

    /// <summary>
    /// The check of one file or product. The job itself runs on any thread. The sequence that it returns is enumerated later, on the
    /// caller's thread and in the order of the jobs.
    /// </summary>
    private delegate IEnumerable<CheckReport> Job();

    public IEnumerable<CheckReport> CheckAll(IEnumerable<string> paths) => Notify(RunJobs(paths.SelectMany(CreateJobs)));

    /// <summary>Checks the XML, archive or JSON in a stream at once, and the paths after it.</summary>
    public IEnumerable<CheckReport> CheckAll(Stream stream, string streamName, IEnumerable<string> paths)
    {
        CheckReport first = _checker.Check(stream, mayBeJson: true).ToReport(streamName);
        return Notify(RunJobs(paths.SelectMany(CreateJobs)).Prepend(first));
    }

    private static bool IsPathError(Exception failure) => failure is IOException or UnauthorizedAccessException or ArgumentException;

    private IEnumerable<CheckReport> Notify(IEnumerable<CheckReport> reports)
    {
        var notifier = new CheckNotifier(options);
        foreach (CheckReport report in reports)
        {
            notifier.Notify(report);
            yield return report;
        }

        notifier.NotifyOfUnusedEntries();
    }

    private IEnumerable<Job> CreateJobs(string path)
    {
        try
        {
            var location = ResolvedPath.Resolve(path);
            if (location.Kind == FileKind.Folder && !ProductFolderSearch.IsProduct(location))
            {
                return CreateFolderJobs(location);
            }

            Job checkProduct = () => [CheckExplicitPath(location)];
            return [checkProduct];
        }
        catch (Exception failure) when (IsPathError(failure))
        {
            Job reportFailure = () => [CheckReport.FromException(path, failure)];
            return [reportFailure];
        }
    }

    private CheckReport CheckExplicitPath(ResolvedPath location)
    {
        try
        {
            return _checker.Check(location, mayBeJson: true).ToReport(location.DisplayPath);
        }
        catch (Exception failure) when (IsPathError(failure))
        {
            return CheckReport.FromException(location.DisplayPath, failure);
        }
    }

    private IEnumerable<Job> CreateFolderJobs(ResolvedPath folder)
    {
        // Only the two iterators below use this, and they run in order on the caller's thread, so it needs no lock.
        bool hasReports = false;
        return new ProductFolderSearch(_checker.SearchedType)
            .FindCandidates(folder)
            .Select(candidate => new Job(() =>
            {
                var visitor = new CheckVisitor(_checker);
                visitor.Visit(candidate);
                return DeliverResults(visitor);
            }))
            .Append(ReportIfEmpty);

        IEnumerable<CheckReport> DeliverResults(CheckVisitor visitor)
        {
            visitor.SkippedPaths.ForEach(path => options?.OnPassedOver?.Invoke(path));
            foreach (CheckReport report in visitor.Reports)
            {
                hasReports = true;
                yield return report;
            }
        }

        // A folder without products fails. Otherwise a pipeline that checks the wrong folder would pass.
        IEnumerable<CheckReport> ReportIfEmpty()
        {
            if (!hasReports)
            {
                yield return new CheckReport(
                    folder.DisplayPath,
                    [
                        Finding.CreateFatalForFile(
                            folder.DisplayPath,
                            ArchiveRules.NoProduct,
                            "the folder holds no AUX_CAL file, package or archive"
                        ),
                    ]
                );
            }
        }
    }

    private static IEnumerable<CheckReport> RunJobs(IEnumerable<Job> jobs)
    {
        using IEnumerator<Job> remaining = jobs.GetEnumerator();
        if (!remaining.MoveNext())
        {
            yield break;
        }

        // A single job runs on the caller's thread, which saves starting the thread pool.
        Job first = remaining.Current;
        bool hasSecondJob = remaining.MoveNext();
        IEnumerable<CheckReport> reports = hasSecondJob ? RunInParallel(first, remaining) : first();
        foreach (CheckReport report in reports)
        {
            yield return report;
        }
    }

    /// <param name="first">The first job.</param>
    /// <param name="remaining">The other jobs. The enumerator is already positioned on the second job.</param>
    private static IEnumerable<CheckReport> RunInParallel(Job first, IEnumerator<Job> remaining)
    {
        // This scheduler runs at most one job on each core, which limits how many products are in memory.
        var schedulers = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount);
        TaskScheduler scheduler = schedulers.ConcurrentScheduler;
        Queue<Task<IEnumerable<CheckReport>>> started = new([Start(first)]);
        bool hasMoreJobs = true;
        while (started.Count > 0)
        {
            while (hasMoreJobs && started.Count <= QueuedJobsPerCore * Environment.ProcessorCount)
            {
                started.Enqueue(Start(remaining.Current));
                hasMoreJobs = remaining.MoveNext();
            }

            Task<IEnumerable<CheckReport>> oldest = started.Dequeue();
            foreach (CheckReport report in oldest.GetAwaiter().GetResult())
            {
                yield return report;
            }
        }

        Task<IEnumerable<CheckReport>> Start(Job job) =>
            Task.Factory.StartNew(job.Invoke, CancellationToken.None, TaskCreationOptions.None, scheduler);
    }
}
