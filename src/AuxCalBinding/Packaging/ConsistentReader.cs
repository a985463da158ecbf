using System.Diagnostics;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Reads a product so that a save in progress is never taken for damage. A save replaces the files of a SAFE folder one after
/// another, and a reader cannot take the writers' lock, since it may lack permission to write. So it reads first, and believes a
/// fault only if no save was under way.
/// </summary>
internal sealed class ConsistentReader : IDisposable
{
    private const int PauseInMilliseconds = 5;

    // A save that fails and is taken back leaves the manifest untouched, so one undisturbed read does not prove a fault.
    private const int ReadsToConfirmFault = 2;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Location _folder;
    private readonly string _manifestName;
    private readonly WriteLock _writersLock;
    private int _undisturbedReads;

    private ConsistentReader(Location folder, string manifestName)
    {
        _folder = folder;
        _manifestName = manifestName;
        _writersLock = WriteLock.For(ReplaceFolderMembers.GuardedPathOf(folder));
    }

    private FileStatus ManifestStatus => _folder.Below(_manifestName).Status;

    /// <param name="product">The product. One in an archive is read once, since an archive is replaced whole.</param>
    /// <param name="read">Reads it, and may be called several times.</param>
    /// <param name="isValid">Whether a result is free of the faults that a half-saved folder shows.</param>
    /// <exception cref="IOException">The folder has been in the middle of a save for a minute.</exception>
    public static T Read<T>(ProductRoot product, Func<T> read, Func<T, bool> isValid)
    {
        if (product.Tree is not FolderTree folder)
        {
            return read();
        }

        using var reader = new ConsistentReader(folder.Root, product.ManifestName);
        return reader.Repeat(read, isValid);
    }

    /// <inheritdoc cref="ProductRoot.ReadManifest" path="/exception"/>
    public static ManifestXml ReadManifest(ProductRoot product, ReadLimits limits) =>
        Read(product, () => product.ReadManifest(limits), isValid: _ => true);

    public void Dispose() => _writersLock.Dispose();

    private T Repeat<T>(Func<T> read, Func<T, bool> isValid)
    {
        while (true)
        {
            FileStatus manifestBefore = ManifestStatus;
            try
            {
                T result = read();
                if (isValid(result) || ConfirmFault(manifestBefore))
                {
                    return result;
                }
            }
            catch (DocumentFormatException)
            {
                if (ConfirmFault(manifestBefore))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>Waits for a save in progress, and tells whether the fault that was just read is really in the folder.</summary>
    private bool ConfirmFault(FileStatus manifestBefore)
    {
        bool hasWaited = false;
        while (IsBeingSaved() && ManifestStatus == manifestBefore)
        {
            ThrowIfOverdue();
            Thread.Sleep(PauseInMilliseconds);
            hasWaited = true;
        }

        // The manifest is looked at last, because a save that has ended in the meantime has changed it.
        if (hasWaited || ManifestStatus != manifestBefore)
        {
            ThrowIfOverdue();
            _undisturbedReads = 0;
            return false;
        }

        _undisturbedReads++;
        return _undisturbedReads == ReadsToConfirmFault;
    }

    // A writer that has staged nothing has changed nothing. It may be this very thread, in SaveOptions.OnWarning.
    private bool IsBeingSaved() => _writersLock.IsHeldByAnother() && MayHaveStagedFiles();

    private bool MayHaveStagedFiles()
    {
        try
        {
            Location[] folders = [_folder, _folder.Below(SafeLayout.DataFolder), _folder.Below(SafeLayout.SupportFolder)];
            return folders.Any(folder => folder.Kind == FileKind.Folder && folder.List().Any(HiddenNames.IsTemporary));
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
    }

    private void ThrowIfOverdue()
    {
        if (Stopwatch.GetElapsedTime(_start) > LongestWait)
        {
            throw new IOException($"Cannot open '{_folder.Given}': another program has been saving it for a minute; try again later.");
        }
    }
}
