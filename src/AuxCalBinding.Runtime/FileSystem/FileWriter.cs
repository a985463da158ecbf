namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The entry point of every write to the disk. It resolves the path, asks the caller for a <see cref="WritePlan"/>, locks the target,
/// and carries out the plan in a <see cref="FileTransaction"/>.
/// </summary>
internal static class FileWriter
{
    /// <summary>Writes a file or a package.</summary>
    /// <param name="path">The target.</param>
    /// <param name="createPlan">Decides what to write. It is called again once the target is locked, since that may have changed.</param>
    /// <param name="options">Says whether the plan's warnings stop the write, and who receives them.</param>
    /// <param name="cancellationToken">Cancels the write, up to the moment when it is committed.</param>
    public static void Write(
        string path,
        Func<ResolvedPath, WritePlan> createPlan,
        SaveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Save(path, content: default, history: null, createPlan, options, cancellationToken);

    /// <summary>
    /// Like <see cref="Write"/>, but also records the saved content in a document's history before the locks are released.
    /// </summary>
    public static void Save(
        string path,
        ReadOnlyMemory<byte> content,
        FileHistory? history,
        Func<ResolvedPath, WritePlan> createPlan,
        SaveOptions? options,
        CancellationToken cancellationToken
    )
    {
        using var transaction = new FileTransaction(cancellationToken);

        // A plan can be trusted only if all the locks that it needs were already held when it was made.
        WritePlan plan = createPlan(ResolvedPath.Resolve(path));
        while (AcquireNextLock(transaction, plan, path))
        {
            plan = createPlan(ResolvedPath.Resolve(path));
        }

        SaveRefusedException.ReportWarnings(plan.Warnings, options);
        Action? recordSave = plan.DataAddress is { } address ? history?.PrepareToRecordSave(address, content) : null;
        try
        {
            plan.Stage(transaction);
        }
        catch (DocumentFormatException unreadable)
        {
            throw new IOException($"Cannot write '{path}', because what is there cannot be updated: {unreadable.Cause}", unreadable);
        }

        transaction.Commit();
        recordSave?.Invoke();
    }

    /// <summary>Acquires one lock that the plan needs and the transaction lacks. Returns false if it holds them all already.</summary>
    private static bool AcquireNextLock(FileTransaction transaction, WritePlan plan, string displayPath)
    {
        if (plan.PathToLock is not { } pathToLock)
        {
            return false;
        }

        if (transaction.AcquireLock(pathToLock, displayPath))
        {
            return true;
        }

        // The data file of a package folder needs its own lock too, since BoundDocument writes that file without locking the folder.
        return plan.DataAddress?.File is { Kind: FileKind.File } dataFile && transaction.AcquireLock(dataFile.RealPath, displayPath);
    }
}
