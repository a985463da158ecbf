using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Makes one system call of an action fail, with an error that Linux documents for that call.</summary>
internal sealed class SystemCallFailure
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

    // Errors that state a fact about the file, such as ENOENT or EWOULDBLOCK, are left out. No program could cope with those being false.
    private static readonly Dictionary<string, int[]> ErrorsByCall = new()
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
    private readonly int _statCallsPerStep;
    private int _stepCount;
    private int _statCallCount;

    /// <param name="step">The index of the call that fails, counted from 0.</param>
    /// <param name="choice">
    /// Any number, which selects the error. If it is odd, statx is also unavailable, so that the fallback to stat is tested.
    /// </param>
    /// <param name="statCallsPerStep">
    /// Only one in this many stat calls counts as a step. Most calls are such, since each folder on the way to a file needs one.
    /// </param>
    public SystemCallFailure(int step, int choice, int statCallsPerStep)
    {
        _step = step;
        _choice = choice;
        _statCallsPerStep = statCallsPerStep;
        _statCallCount = choice;
    }

    /// <summary>Whether every later call of the same name fails too.</summary>
    public bool IsPermanent { get; init; }

    /// <summary>A call that always fails, as if the file system did not support it, and its error.</summary>
    public (string Name, int Error) UnsupportedCall { get; init; }

    /// <summary>The name of the call that failed, or null if the action made too few calls.</summary>
    public string FailedCall { get; private set; }

    public int Error { get; private set; }

    /// <summary>Whether the error means that data was not stored, so that the write must not report success.</summary>
    public bool MustFailTheWrite =>
        FailedCall is "write" or "fsync" or "close" or "ftruncate" && Error is Eio or Enospc or Edquot or Erofs or Efbig;

    /// <summary>Whether the error may have prevented the removal of a hidden file.</summary>
    public bool MayLeaveHiddenFiles => FailedCall is "unlink" or "stat" || IsPermanent;

    /// <summary>Runs an action while an interceptor chooses the error of each system call. Returns its exception, or null.</summary>
    public static Exception Intercept(Func<string, int> interceptor, Action action)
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

    /// <summary>Runs an action with this failure injected. Returns its exception, or null. Call this once for each instance.</summary>
    public Exception Run(Action action) => Intercept(ChooseError, action);

    public override string ToString() =>
        $"{FailedCall ?? "nothing"} gave {Error} at step {_step} with choice {_choice}{(IsPermanent ? ", permanently" : "")}";

    private int ChooseError(string call)
    {
        if (call == UnsupportedCall.Name)
        {
            return UnsupportedCall.Error;
        }

        if (call == "statx" && _choice % 2 == 1)
        {
            return Enosys;
        }

        if (FailedCall is not null)
        {
            return IsPermanent && call == FailedCall ? Error : 0;
        }

        if (call is "stat" or "statx")
        {
            bool countsAsStep = _statCallCount % _statCallsPerStep == 0;
            _statCallCount++;
            if (!countsAsStep)
            {
                return 0;
            }
        }

        if (_stepCount < _step)
        {
            _stepCount++;
            return 0;
        }

        int[] errors = ErrorsByCall[call];
        FailedCall = call;
        Error = errors[_choice / 2 % errors.Length];
        return Error;
    }
}
