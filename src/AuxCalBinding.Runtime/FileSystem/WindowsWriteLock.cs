using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The write lock on Windows: a lock file that is opened without sharing. Windows deletes it when it is closed, even if the process
/// is killed. Systems without a C library, such as a browser, use this lock too.
/// </summary>
/// <param name="path">The real path of the lock file.</param>
internal sealed class WindowsWriteLock(string path) : WriteLock
{
    private const int SharingViolation = unchecked((int)0x80070020);

    // Windows denies access to a file while it is being deleted, which a virus scanner can prolong. So a denial is reported as an
    // error only after this many attempts in a row.
    private const int MaxDenials = 200;

    private FileStream? _heldFile;
    private int _denialCount;

    public override bool TryAcquire()
    {
        try
        {
            SystemCalls.ThrowIfErrorInjected("create");
            _heldFile = new FileStream(
                path,
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
            return true;
        }
        catch (IOException exception) when (exception.HResult == SharingViolation)
        {
            _denialCount = 0;
            return false;
        }
        catch (UnauthorizedAccessException)
        {
            _denialCount++;
            if (_denialCount >= MaxDenials)
            {
                throw;
            }

            return false;
        }
    }

    // Only a sharing violation shows a holder. A lock file that can be opened was left by a power cut, and one to which access is
    // denied is being deleted.
    public override bool IsHeldByAnother()
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return exception.HResult == SharingViolation;
        }
    }

    public override void Dispose() => _heldFile?.Dispose();
}
