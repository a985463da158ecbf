using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>File operations on Windows. Most are retried, since a virus scanner or an indexer may hold any file for a moment.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsPlatform : Platform
{
    // Each delay is one step longer than the one before. Together they last about two seconds.
    private const int MaxAttempts = 20;
    private const int RetryDelayStepMilliseconds = 10;

    private const uint GenericWrite = 0x40000000;

    /// <summary>Win32 errors, as the BCL reports them in <see cref="Exception.HResult"/>.</summary>
    private enum Error : uint
    {
        InvalidFunction = 0x80070001,
        AccessDenied = 0x80070005,
        SharingViolation = 0x80070020,
        LockViolation = 0x80070021,
        NotSupported = 0x80070032,
        InvalidParameter = 0x80070057,
        CannotRemoveReplaced = 0x80070497,
        CannotMoveReplacement = 0x80070498,
    }

    public override StringComparison PathComparison => StringComparison.OrdinalIgnoreCase;

    public override ResolvedPath Resolve(string path, string? baseFolder, string displayPath) =>
        WindowsPathResolver.Resolve(path, baseFolder, displayPath);

    public override FileStatus GetStatus(string path) => WindowsPathResolver.GetStatus(path);

    // There is nothing to do here, since File.Replace carries over the access control list, the attributes and the named streams.
    public override bool TryCopyMetadata(ResolvedPath original, DiskStream newFile) => true;

    public override DiskStream OpenRead(string path, string displayPath)
    {
        try
        {
            return OpenWithRetries();
        }
        catch (FileNotFoundException)
        {
            ReplacementMarker.WaitForReplacement(path);
            return OpenWithRetries();
        }

        DiskStream OpenWithRetries() => Retry(() => base.OpenRead(path, displayPath), IsInUse);
    }

    public override DiskStream OpenWrite(string path) => Retry(() => base.OpenWrite(path), IsInUse);

    public override void Sync(DiskStream file)
    {
        try
        {
            base.Sync(file);
        }
        catch (IOException exception) when (IsUnsupported(exception))
        {
            // This file system cannot sync.
        }
    }

    // File.Replace has no write-through mode. Flushing the renamed file commits the volume's log, and with it the rename.
    public override void SyncDirectoryEntry(string path)
    {
        using SafeFileHandle renamed = WindowsPathResolver.OpenFileOrFolder(path, GenericWrite);
        try
        {
            if (!renamed.IsInvalid)
            {
                RandomAccess.FlushToDisk(renamed);
            }
        }
        catch (Exception exception) when (IsDeniedOrUnsupported(exception))
        {
            // This file or folder cannot be synced.
        }
    }

    public override void Move(string source, string destination) => RetryRenameOrDelete(() => base.Move(source, destination));

    public override void MoveOverwriting(string source, string destination) =>
        RetryRenameOrDelete(() => base.MoveOverwriting(source, destination));

    public override void Delete(string path) => RetryRenameOrDelete(() => base.Delete(path));

    // File.Replace itself moves the old file to the backup path.
    public override bool TryBackUpWithoutCopying(string path, string backup) => true;

    public override bool TryReplace(string source, string destination, string backup)
    {
        using FileStream? marker = ReplacementMarker.TryCreate(destination);
        try
        {
            // Ignoring metadata errors could lose the access control list. The caller's fallback, overwriting in place, keeps it.
            SystemCalls.ThrowIfErrorInjected("rename");
            RetryRenameOrDelete(() => File.Replace(source, destination, backup, ignoreMetadataErrors: false));
            return true;
        }
        catch (Exception exception) when (IsDeniedOrUnsupported(exception) && File.Exists(source) && File.Exists(destination))
        {
            return false;
        }
    }

    private static bool IsUnsupported(Exception exception) =>
        (Error)exception.HResult is Error.InvalidFunction or Error.NotSupported or Error.InvalidParameter;

    private static bool IsDeniedOrUnsupported(Exception exception) => exception is UnauthorizedAccessException || IsUnsupported(exception);

    private static bool IsInUse(Exception exception) => (Error)exception.HResult is Error.SharingViolation or Error.LockViolation;

    // After each of these errors every file still has its old name, so the operation can safely be repeated.
    private static bool CanRetryRenameOrDelete(Exception exception) =>
        IsInUse(exception) || (Error)exception.HResult is Error.AccessDenied or Error.CannotRemoveReplaced or Error.CannotMoveReplacement;

    private static void RetryRenameOrDelete(Action operation) =>
        Retry(
            () =>
            {
                operation();
                return true;
            },
            CanRetryRenameOrDelete
        );

    private static T Retry<T>(Func<T> operation, Predicate<Exception> isTransient)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return operation();
            }
            catch (Exception exception) when (attempt < MaxAttempts && isTransient(exception))
            {
                Thread.Sleep(attempt * RetryDelayStepMilliseconds);
            }
        }
    }
}
