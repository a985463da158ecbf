namespace AuxCalBinding.Runtime;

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

    public override void Dispose() => _file?.Dispose();
}
