using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The gate that each call to the system passes, and the wording of its errors.</summary>
internal static class SystemCalls
{
    private const int MostInterruptions = 100;

    /// <summary>Is told the name of each call before it is made. Tests give an error number for it, or 0 to let it through.</summary>
    public static AsyncLocal<Func<string, int>?> Interceptor { get; } = new();

    /// <summary>Comes before a call that the BCL makes.</summary>
    public static void Announce(string call) => ThrowIfFailed(Intercept(call));

    public static int Intercept(string call) => Interceptor.Value?.Invoke(call) ?? 0;

    /// <summary>Makes a call to the C library that is negative on failure, and gives its error number or 0.</summary>
    public static int Make(string call, Func<long> invoke)
    {
        int error = Errno.Interrupted;
        for (int attempt = 0; error == Errno.Interrupted && attempt < MostInterruptions; attempt++)
        {
            error = Intercept(call);
            error = error != 0 || invoke() >= 0 ? error : Marshal.GetLastPInvokeError();
        }

        return error;
    }

    public static void ThrowIfFailed(int error)
    {
        if (error != 0)
        {
            var failure = new DiskException(Marshal.GetPInvokeErrorMessage(error), error);
            throw Errno.IsDenial(error) ? new UnauthorizedAccessException(failure.Message, failure) : failure;
        }
    }

    /// <summary>For a call that there is a safe way round: whether it worked. It throws only if the disk itself is at fault.</summary>
    public static bool Worked(int error)
    {
        ThrowIfFailed(Errno.IsOfABadDisk(error) ? error : 0);
        return error == 0;
    }

    /// <summary>The system's own words, without the path that the BCL adds, which may be that of a hidden file.</summary>
    public static string CauseOf(Exception failure) =>
        failure switch
        {
            ArgumentOutOfRangeException => "it would be larger than this system allows",
            UnauthorizedAccessException => "permission is denied",
            IOException { HResult: > 0 } when failure.HResult == Errno.WouldBlock => "another program has locked it",
            IOException { HResult: > 0 } and not DiskException => Marshal.GetPInvokeErrorMessage(failure.HResult),
            _ => failure.Message.TrimEnd('.'),
        };

    public static Exception CannotWrite(string given, string cause, Exception failure) =>
        failure is UnauthorizedAccessException
            ? new UnauthorizedAccessException($"Cannot write '{given}': {cause}.", failure)
            : new IOException($"Cannot write '{given}': {cause}.", failure);
}
