namespace AuxCalBinding;

/// <summary>Checks many products in parallel, in a stable order and with only a few in memory.</summary>
internal static class BatchCheck
{
    public static IEnumerable<CheckReport> Run(IEnumerable<string> paths, CheckOptions? options) =>
        InOrder(paths.SelectMany(path => JobsFor(path, options)));

    private static IEnumerable<Func<List<CheckReport>>> JobsFor(string path, CheckOptions? options)
    {
        if (!Directory.Exists(path) || FolderSearch.IsProduct(path))
        {
            return [() => [Report(path, () => AuxCalChecker.Check(path, options))]];
        }

        // A gate that passes because it looked in the wrong place would be no gate.
        return FolderSearch
            .Candidates(path, AuxCalSchema.ProductType, includeXml: true)
            .Select(candidate => (Func<List<CheckReport>>)(() => CheckCandidate(candidate, options)))
            .DefaultIfEmpty(() =>
                [
                    new CheckReport(
                        path,
                        [Finding.InFile(path, ArchiveRules.NoProduct, "the folder holds no AUX_CAL file, package or archive")]
                    ),
                ]
            );
    }

    private static List<CheckReport> CheckCandidate(Candidate candidate, CheckOptions? options)
    {
        if (candidate.IsXml)
        {
            return [Report(candidate.Path, () => AuxCalChecker.Check(candidate.Path, options))];
        }

        List<CheckReport> reports = [];
        var visitor = new ProductVisitor(
            AuxCalSchema.ProductType,
            options?.Limits ?? ReadLimits.Default,
            (path, product) => reports.Add(new CheckReport(path, AuxCalChecker.CheckProduct(product, options))),
            (path, failure) => reports.Add(CheckReport.Of(path, failure))
        );
        visitor.Visit(candidate);
        return reports;
    }

    private static CheckReport Report(string path, Func<IReadOnlyList<Finding>> check)
    {
        try
        {
            return new CheckReport(path, check());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new CheckReport(path, [], failure);
        }
    }

    private static IEnumerable<CheckReport> InOrder(IEnumerable<Func<List<CheckReport>>> jobs)
    {
        // A job starts only once there is another, so that a single file is checked without starting any thread.
        Queue<Task<List<CheckReport>>> running = [];
        TaskScheduler? scheduler = null;
        Func<List<CheckReport>>? waiting = null;
        foreach (Func<List<CheckReport>> job in jobs)
        {
            if (waiting is not null)
            {
                Start(waiting);
            }

            waiting = job;
            foreach (CheckReport report in running.Count > 4 * Environment.ProcessorCount ? running.Dequeue().GetAwaiter().GetResult() : [])
            {
                yield return report;
            }
        }

        if (waiting is not null && scheduler is not null)
        {
            Start(waiting);
        }

        foreach (
            CheckReport report in scheduler is null ? waiting?.Invoke() ?? [] : running.SelectMany(task => task.GetAwaiter().GetResult())
        )
        {
            yield return report;
        }

        void Start(Func<List<CheckReport>> job)
        {
            scheduler ??= new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;
            running.Enqueue(Task.Factory.StartNew(job, CancellationToken.None, TaskCreationOptions.None, scheduler));
        }
    }
}
