using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The lock on Windows: a file that nobody else can open, and that goes when it is closed, even by a kill.</summary>
internal sealed class UnsharedLock(string path) : WriteLock
{
    private const int SharingViolation = unchecked((int)0x80070020);

    // Windows denies access to a file while it is being deleted, which a virus scanner can prolong.
    private const int DenialsToSitOut = 200;

    private FileStream? _file;
    private int _denials;

    public override bool TryTake()
    {
        try
        {
            SystemCalls.Announce("create");
            _file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
            return true;
        }
        catch (IOException held) when (held.HResult == SharingViolation)
        {
            _denials = 0;
            return false;
        }
        catch (UnauthorizedAccessException) when (++_denials < DenialsToSitOut)
        {
            return false;
        }
    }

    // A file that can be opened was left by a power cut, and one that is denied is being deleted.
    public override bool IsHeldByAnother()
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure.HResult == SharingViolation;
        }
    }

    public override void Dispose() => _file?.Dispose();
}
