using System.Diagnostics;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Reads a product so that a save in progress is never mistaken for damage. A save replaces the files of a SAFE folder one after another,
/// and a reader cannot take the writers' lock, because it may lack permission to write. So the reader reads first, and reports an error
/// only if no save was in progress. Otherwise it waits and reads again.
/// </summary>
internal sealed class ConsistentProductReader : IDisposable
{
    private const int PauseInMilliseconds = 5;

    // A save that fails and is rolled back leaves the manifest untouched, so a single undisturbed read does not prove an error.
    private const int ReadsToConfirmError = 2;

    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(1);

    private readonly long _startTimestamp = Stopwatch.GetTimestamp();
    private readonly ResolvedPath _folder;
    private readonly string _manifestName;
    private readonly WriteLock _writersLock;
    private int _undisturbedReads;

    private ConsistentProductReader(ResolvedPath folder, string manifestName)
    {
        _folder = folder;
        _manifestName = manifestName;
        _writersLock = WriteLock.Create(ReplaceFolderMembersPlan.GetLockPath(folder));
    }

    private FileStatus ManifestStatus => _folder.ResolveChild(_manifestName).Status;

    /// <summary>Calls a function that reads a product, and repeats the call if a concurrent save may have caused an error.</summary>
    /// <param name="product">The product. One in an archive is read once, since an archive is replaced whole.</param>
    /// <param name="read">Reads the product, and may be called several times.</param>
    /// <param name="isValid">Whether a result is free of the errors that a half-saved folder shows.</param>
    /// <exception cref="IOException">The folder has been in the middle of a save for a minute.</exception>
    public static T Read<T>(ProductRoot product, Func<T> read, Func<T, bool> isValid)
    {
        if (product.Tree is not FolderTree folder)
        {
            return read();
        }

        using var reader = new ConsistentProductReader(folder.Root, product.ManifestName);
        return reader.ReadUntilConsistent(read, isValid);
    }

    /// <inheritdoc cref="ProductRoot.ReadManifest" path="/exception"/>
    public static ManifestXml ReadManifest(ProductRoot product, ReadLimits limits) =>
        Read(product, () => product.ReadManifest(limits), isValid: _ => true);

    public void Dispose() => _writersLock.Dispose();

    private T ReadUntilConsistent<T>(Func<T> read, Func<T, bool> isValid)
    {
        while (true)
        {
            FileStatus manifestBefore = ManifestStatus;
            try
            {
                T result = read();
                if (isValid(result) || WaitAndConfirmError(manifestBefore))
                {
                    return result;
                }
            }
            catch (DocumentFormatException)
            {
                if (WaitAndConfirmError(manifestBefore))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>
    /// Waits for any save in progress. Returns true if the error that was just read is real, and false if the read must be repeated.
    /// </summary>
    private bool WaitAndConfirmError(FileStatus manifestBefore)
    {
        bool hasWaited = false;
        while (IsBeingSaved() && ManifestStatus == manifestBefore)
        {
            ThrowIfTimedOut();
            Thread.Sleep(PauseInMilliseconds);
            hasWaited = true;
        }

        // The manifest is checked after the lock, because a save that finished in the meantime has changed the manifest.
        if (hasWaited || ManifestStatus != manifestBefore)
        {
            ThrowIfTimedOut();
            _undisturbedReads = 0;
            return false;
        }

        _undisturbedReads++;
        return _undisturbedReads == ReadsToConfirmError;
    }

    // A writer that holds the lock but has staged no file has changed nothing yet. That writer may be the current thread, reading from
    // SaveOptions.OnWarning, so waiting for it would never end.
    private bool IsBeingSaved() => _writersLock.IsHeldByAnother() && MayHaveStagedFiles();

    private bool MayHaveStagedFiles()
    {
        try
        {
            ResolvedPath[] folders = [_folder, _folder.ResolveChild(SafeLayout.DataFolder), _folder.ResolveChild(SafeLayout.SupportFolder)];
            return folders.Any(folder => folder.Kind == FileKind.Folder && folder.ListNames().Any(HiddenFileNames.IsTemporary));
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
    }

    private void ThrowIfTimedOut()
    {
        if (Stopwatch.GetElapsedTime(_startTimestamp) > MaxWait)
        {
            throw new IOException(
                $"Cannot open '{_folder.DisplayPath}': another program has been saving it for a minute; try again later."
            );
        }
    }
}
