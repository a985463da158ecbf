using AuxCalBinding.Runtime.FileSystem.Platforms;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>What a write will do. Making a plan changes nothing.</summary>
/// <param name="Target">The file or the folder that is written.</param>
internal abstract record WritePlan(Location Target)
{
    /// <summary>What the caller should know about it, and may refuse.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    /// <summary>Where the document's own content ends up, or null if it cannot be read back from there.</summary>
    public FileAddress? DataAddress { get; init; }

    /// <summary>The real path that only one may write at a time, or null if nothing could be lost.</summary>
    public virtual string? Guarded => Target.RealPath;

    public abstract void Stage(Transaction transaction);
}

internal sealed record Refuse(Location Target, string Reason) : WritePlan(Target)
{
    public bool LacksFolder { get; init; }

    public override string? Guarded => null;

    public override void Stage(Transaction transaction)
    {
        string message = $"Cannot write '{Target.Given}': {Reason}.";
        throw LacksFolder ? new DirectoryNotFoundException(message) : new IOException(message);
    }
}

internal sealed record CreateFile(Location Target, ReadOnlyMemory<byte> Content) : WritePlan(Target)
{
    public override void Stage(Transaction transaction) => transaction.Put(Target, Content);
}

internal sealed record ReplaceFile(Location Target, ReadOnlyMemory<byte> Content) : WritePlan(Target)
{
    public override void Stage(Transaction transaction) => transaction.Put(Target, Content);
}

internal sealed record WriteToStream(Location Target, ReadOnlyMemory<byte> Content) : WritePlan(Target)
{
    public override string? Guarded => null;

    public override void Stage(Transaction transaction)
    {
        try
        {
            Write();
        }
        catch (Exception failure) when (DiskException.IsOfTheDisk(failure))
        {
            throw SystemCalls.CannotWrite(Target.Given, SystemCalls.CauseOf(failure), failure);
        }
    }

    // Opening the name of a descriptor anew would lose its position, and that it appends.
    private void Write()
    {
        using var stream = new DiskStream(
            Target.Descriptor < 0
                ? new FileStream(Target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
                : new FileStream(new SafeFileHandle(Target.Descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0),
            Target.RealPath
        );
        if (Target.Descriptor < 0 && stream.CanSeek && Target.Status.Length > 0)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        stream.Write(Content.Span);

        // FileStream counts the position by itself, and tells the system only when it is asked for its handle, as syncing does.
        if (stream.CanSeek)
        {
            Platform.Current.Sync(stream);
        }
    }
}
