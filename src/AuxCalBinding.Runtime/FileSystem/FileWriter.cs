namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The one way by which bytes reach a disk: look, plan, commit.</summary>
internal static class FileWriter
{
    /// <summary>Writes a file or a package.</summary>
    /// <param name="path">The target.</param>
    /// <param name="planFor">Decides what to do. It is asked again once no other writer can interfere.</param>
    /// <param name="options">What becomes of the plan's warnings.</param>
    /// <param name="cancellationToken">Stops the write until the moment when it is committed.</param>
    public static void Write(
        string path,
        Func<Location, WritePlan> planFor,
        SaveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Save(path, content: default, origin: null, planFor, options, cancellationToken);

    /// <summary>Like <see cref="Write"/> for a document, whose origin records the content while other writers are still kept away.</summary>
    public static void Save(
        string path,
        ReadOnlyMemory<byte> content,
        Origin? origin,
        Func<Location, WritePlan> planFor,
        SaveOptions? options,
        CancellationToken cancellationToken
    )
    {
        using var transaction = new Transaction(cancellationToken);
        WritePlan plan = planFor(Location.Look(path));
        while (PathsToLock(plan).Any(guarded => transaction.Guard(guarded, path)))
        {
            plan = planFor(Location.Look(path));
        }

        SaveRefusedException.ThrowIfStrict(plan.Warnings, options);
        Action? recordSave = plan.DataAddress is { } address ? origin?.PrepareToRecord(address, content) : null;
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

    // The data file of a folder needs its own lock too, since BoundDocument writes it without the folder's.
    private static string[] PathsToLock(WritePlan plan) =>
        (plan.Guarded, plan.DataAddress?.File) switch
        {
            (null, _) => [],
            (string guarded, { Kind: FileKind.File } data) => [guarded, data.RealPath],
            (string guarded, _) => [guarded],
        };
}
