using System.Diagnostics;
using System.Text;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The lock on Unix: whoever creates the file has it, which needs no <c>flock</c>. That call, where it works, only shows whether
/// the holder is alive. The file names the kernel that can tell, since on some shares each machine has locks of its own.
/// </summary>
internal sealed class ClaimedLock(string path) : WriteLock
{
    private const int LongestClaim = 256;

    // How long a lock must stand unchanged before it counts as left behind: if it is empty, and if nothing can tell.
    private static readonly TimeSpan TimeToClaim = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimeToWrite = TimeSpan.FromSeconds(30);

    // A lock of this age is not waited for. The margin is for a server's clock.
    private static readonly TimeSpan Ancient = TimeSpan.FromMinutes(10);

    private readonly byte[] _kernel = Encoding.UTF8.GetBytes(Platform.Current.KernelName + "\n");
    private DiskStream? _file;
    private ulong? _number;
    private FileStatus? _seen;
    private long _seenAt;

    // No other file can get its number while it is open.
    public override bool IsKept => Status is { Kind: FileKind.File } now && now.Number == (_number ?? now.Number);

    private FileStatus Status => Platform.Current.StatusAt(path);

    public override bool TryTake() => Status is { Kind: not FileKind.Missing } found ? TryTakeOver(found) : TryCreate();

    public override bool IsHeldByAnother()
    {
        FileStatus found = Status;
        if (found.Kind != FileKind.File)
        {
            return false;
        }

        // An empty lock is not probed, since its writer may be about to call flock, and would take the probe for a rival.
        TimeSpan age = AgeOf(found);
        if (found.Length == 0)
        {
            return age < TimeToClaim;
        }

        using DiskStream? other = Libc.TryOpenUnlocked(path, path, FileAccess.Read, out _);
        int error = other is null ? Errno.NoAccess : Libc.Lock(other.Handle, isExclusive: false);
        bool isDead = error == 0 && NamesOurKernel(other!);
        return error == Errno.WouldBlock || (!isDead && age < TimeToWrite);
    }

    public override void Dispose()
    {
        if (_file is not null)
        {
            DiskException.IfPossible(() =>
            {
                if (IsKept)
                {
                    Platform.Current.Delete(path);
                }
            });
            _file.Dispose();
            _file = null;
        }
    }

    private bool TryCreate()
    {
        try
        {
            _file = Platform.Create(path, isPrivate: false);
        }
        catch (IOException taken) when (taken.HResult == Errno.Exists || taken.HResult == Errno.WouldBlock)
        {
            return false;
        }

        // Release 1.1.0 goes by flock alone, and may have come between.
        int error = Libc.Lock(_file.Handle, isExclusive: true);
        if (error == Errno.WouldBlock)
        {
            _file.Dispose();
            _file = null;
            return false;
        }

        _number = Status.Number;
        Platform.Current.ShareWithAll(_file);
        _file.Write(error == 0 ? _kernel : "no flock\n"u8);
        return true;
    }

    private TimeSpan AgeOf(FileStatus found)
    {
        if (found != _seen)
        {
            (_seen, _seenAt) = (found, Stopwatch.GetTimestamp());
        }

        return DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > Ancient ? Ancient : Stopwatch.GetElapsedTime(_seenAt);
    }

    private bool TryTakeOver(FileStatus found)
    {
        TimeSpan age = AgeOf(found);
        if (found.Length == 0 && age < TimeToClaim)
        {
            return false;
        }

        DiskStream? other = null;
        try
        {
            int error = found.Kind == FileKind.File ? Probe(out other) : Errno.Invalid;
            bool isDead = error == 0 && (found.Length == 0 || NamesOurKernel(other!));
            if (error == Errno.WouldBlock || !(isDead || age >= TimeToWrite) || Status != found)
            {
                return false;
            }

            if (DiskException.IfPossible(() => Platform.Current.Delete(path)))
            {
                return TryCreate();
            }

            if (error != 0)
            {
                throw new IOException($"the lock '{path}' was left behind, and cannot be removed");
            }

            // In a folder such as /tmp, only its owner may remove it, so it is used as it stands.
            (_file, _number, other) = (other, found.Number, null);
            return true;
        }
        finally
        {
            other?.Dispose();
        }
    }

    // Another user's lock may be open only to reading, which serves too except on NFS.
    private int Probe(out DiskStream? other)
    {
        other = Libc.TryOpenUnlocked(path, path, FileAccess.ReadWrite, out _)
            ?? Libc.TryOpenUnlocked(path, path, FileAccess.Read, out _);
        return other is null ? Errno.NoAccess : Libc.Lock(other.Handle, isExclusive: true);
    }

    private bool NamesOurKernel(DiskStream other)
    {
        byte[] claim = new byte[LongestClaim];
        return claim.AsSpan(0, other.ReadAtLeast(claim, LongestClaim, throwOnEndOfStream: false)).SequenceEqual(_kernel);
    }
}
