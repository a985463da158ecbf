namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A description of what a write will do. Creating a plan changes nothing on the disk; <see cref="FileWriter"/> runs it.</summary>
/// <param name="Target">The file or the folder that is written.</param>
internal abstract record WritePlan(ResolvedPath Target)
{
    /// <summary>The warnings about this write. A strict save is refused if there are any.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    /// <summary>Where the document's own content will be stored, or null if it cannot be read back from there, as with a pipe.</summary>
    public FileAddress? DataAddress { get; init; }

    /// <summary>The real path to lock during the write, or null if concurrent writers could not lose each other's data.</summary>
    public virtual string? PathToLock => Target.RealPath;

    /// <summary>Adds the plan's changes to a transaction.</summary>
    public abstract void Stage(FileTransaction transaction);
}

/// <summary>The plan for a write that must not happen. Staging it throws.</summary>
/// <param name="Target">The file or the folder that was to be written.</param>
/// <param name="Reason">The text that follows "Cannot write 'path': " in the message.</param>
internal sealed record RefusalPlan(ResolvedPath Target, string Reason) : WritePlan(Target)
{
    /// <summary>Whether the exception is to be a <see cref="DirectoryNotFoundException"/>.</summary>
    public bool IsFolderMissing { get; init; }

    public override string? PathToLock => null;

    public override void Stage(FileTransaction transaction)
    {
        string message = $"Cannot write '{Target.DisplayPath}': {Reason}.";
        throw IsFolderMissing ? new DirectoryNotFoundException(message) : new IOException(message);
    }
}

/// <summary>The plan to create a file that does not exist yet.</summary>
internal sealed record CreateFilePlan(ResolvedPath Target, ReadOnlyMemory<byte> Content) : WritePlan(Target)
{
    public override void Stage(FileTransaction transaction) => transaction.StageFile(Target, Content);
}

/// <summary>The plan to replace an existing file.</summary>
internal sealed record ReplaceFilePlan(ResolvedPath Target, ReadOnlyMemory<byte> Content) : WritePlan(Target)
{
    public override void Stage(FileTransaction transaction) => transaction.StageFile(Target, Content);
}
