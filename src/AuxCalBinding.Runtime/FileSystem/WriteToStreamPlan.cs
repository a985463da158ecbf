using AuxCalBinding.Runtime.FileSystem.Platforms;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The plan to write to a device, a pipe or an open file descriptor. Such a write cannot be undone, so staging performs it at once.
/// </summary>
internal sealed record WriteToStreamPlan(ResolvedPath Target, ReadOnlyMemory<byte> Content) : WritePlan(Target)
{
    public override string? PathToLock => null;

    private bool IsOwnDescriptor => Target.Descriptor >= 0;

    public override void Stage(FileTransaction transaction)
    {
        try
        {
            Write();
        }
        catch (Exception failure) when (DiskException.IsFileSystemError(failure))
        {
            throw SystemCalls.CreateWriteException(Target.DisplayPath, SystemCalls.DescribeCause(failure), failure);
        }
    }

    private void Write()
    {
        using var stream = new DiskStream(OpenTarget(), Target.RealPath);
        if (!IsOwnDescriptor && stream.CanSeek && Target.Status.Length > 0)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        stream.Write(Content.Span);

        // FileStream keeps its own position, and passes it to the system only when it is asked for its handle, as syncing does.
        // Without that, the next program to write to the same descriptor would overwrite this content.
        if (stream.CanSeek)
        {
            Platform.Current.Sync(stream);
        }
    }

    // A descriptor of this process is used directly. Opening its path would lose its position and its append mode.
    private FileStream OpenTarget() =>
        IsOwnDescriptor
            ? new FileStream(new SafeFileHandle(Target.Descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            : new FileStream(Target.RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
}
