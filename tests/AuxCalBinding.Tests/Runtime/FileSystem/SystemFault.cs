using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Makes system calls of an action fail with the errors that Linux documents for them.</summary>
internal sealed class SystemFault
{
    public const int Eperm = 1;
    public const int Eio = 5;
    public const int Eacces = 13;
    public const int Ebusy = 16;
    public const int Exdev = 18;
    public const int Einval = 22;
    public const int Enospc = 28;
    public const int Erofs = 30;
    public const int Enolck = 37;
    public const int Enosys = 38;
    public const int Enotsup = 95;
    public const int Edquot = 122;

    private const int Eintr = 4;
    private const int Enomem = 12;
    private const int Emfile = 24;
    private const int Efbig = 27;
    private const int Emlink = 31;
    private const int Erange = 34;
    private const int Estale = 116;

    // An error that is an answer, such as ENOENT or EWOULDBLOCK, would be a lie, and is left out.
    private static readonly Dictionary<string, int[]> Errors = new()
    {
        ["statx"] = [Eperm, Enosys, Einval, Eio, Eacces],
        ["stat"] = [Eio, Eacces, Enomem, Estale],
        ["fstat"] = [Eio, Enomem, Estale],
        ["getdents"] = [Eio, Eacces],
        ["open"] = [Eio, Eacces, Emfile, Enomem, Erofs, Estale],
        ["create"] = [Enospc, Edquot, Eacces, Emfile, Erofs, Eio],
        ["mkdir"] = [Enospc, Edquot, Eacces, Emlink, Erofs],
        ["read"] = [Eio, Estale],
        ["write"] = [Enospc, Edquot, Eio, Efbig],
        ["ftruncate"] = [Eio, Eperm, Efbig],
        ["fsync"] = [Eio, Enospc, Edquot, Erofs, Einval, Enotsup, Eintr],
        ["close"] = [Eio, Enospc, Edquot, Eintr],
        ["flock"] = [Enolck, Enosys, Enotsup, Einval, Eintr],
        ["link"] = [Eperm, Eio, Emlink, Exdev, Enospc, Enotsup],
        ["rename"] = [Ebusy, Exdev, Eio, Eacces, Enospc, Eperm, Erofs],
        ["unlink"] = [Eio, Eacces, Ebusy, Erofs],
        ["fchown"] = [Eperm, Einval, Eio, Edquot],
        ["fchmod"] = [Eperm, Enotsup, Eio],
        ["listxattr"] = [Enotsup, Erange, Eio, Eacces],
        ["getxattr"] = [Enotsup, Erange, Eio],
        ["setxattr"] = [Enotsup, Enospc, Eperm, Edquot],
        ["removexattr"] = [Enotsup, Eperm, Eio],
        ["fcntl"] = [Eio],
        ["copyfile"] = [Eio, Eacces],
    };

    private readonly int _step;
    private readonly int _choice;

    /// <param name="step">The call that fails, counted from 0. A look at a file counts only once in <paramref name="looksPerStep"/>.</param>
    /// <param name="choice">Picks one of its errors.</param>
    /// <param name="looksPerStep">Most calls are looks, at each folder on the way to a file.</param>
    public SystemFault(int step, int choice, int looksPerStep) => (_step, _choice, LooksPerStep) = (step, choice, looksPerStep);

    /// <summary>Whether the same call keeps failing from then on.</summary>
    public bool Persists { get; init; }

    /// <summary>A call that this file system never offers, and its error.</summary>
    public (string Call, int Error) Lack { get; init; }

    /// <summary>The call that failed, or null if there were not so many.</summary>
    public string Call { get; private set; }

    public int Error { get; private set; }

    /// <summary>Whether data was refused, so that a success would be a lie.</summary>
    public bool MustFail => Call is "write" or "fsync" or "close" or "ftruncate" && Error is Eio or Enospc or Edquot or Erofs or Efbig;

    /// <summary>Whether it may have struck the removal of a hidden file.</summary>
    public bool MayLeaveHiddenFiles => Call is "unlink" or "stat" || Persists;

    private int LooksPerStep { get; }

    public static Exception While(Func<string, int> interceptor, Action action)
    {
        SystemCalls.Interceptor.Value = interceptor;
        try
        {
            return Record.Exception(action);
        }
        finally
        {
            SystemCalls.Interceptor.Value = null;
        }
    }

    /// <summary>Gives what the action throws. Every other fault takes statx away, so that the call behind it can fail too.</summary>
    public Exception During(Action action)
    {
        (int steps, int looks) = (0, _choice);
        return While(
            call =>
            {
                if (call == Lack.Call || (call == "statx" && _choice % 2 == 1))
                {
                    return call == Lack.Call ? Lack.Error : Enosys;
                }

                if (Call is null && (call is not ("stat" or "statx") || looks++ % LooksPerStep == 0) && steps++ == _step)
                {
                    (Call, Error) = (call, Errors[call][_choice / 2 % Errors[call].Length]);
                    return Error;
                }

                return Persists && call == Call ? Error : 0;
            },
            action
        );
    }

    public override string ToString() =>
        $"{Call ?? "nothing"} gave {Error} at step {_step} with choice {_choice}{(Persists ? ", for good" : "")}";
}
