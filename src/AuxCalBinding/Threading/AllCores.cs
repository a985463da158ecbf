namespace AuxCalBinding.Threading;

/// <summary>Runs independent jobs in parallel.</summary>
internal static class AllCores
{
    /// <summary>Converts each item, and returns the results in the order of the items.</summary>
    public static TResult[] ConvertAll<TItem, TResult>(TItem[] items, Func<TItem, TResult> convert)
    {
        // One job on each core limits how many products are in memory.
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        var results = new TResult[items.Length];
        Parallel.For(0, items.Length, options, index => results[index] = convert(items[index]));
        return results;
    }
}
