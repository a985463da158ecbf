using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Turns the errors of system calls into exceptions and messages, and lets tests make any such call fail.</summary>
internal static class SystemCalls
{
    private const int MaxAttemptsWhenInterrupted = 100;

    /// <summary>
    /// A hook for tests. It receives the name of each system call, such as "fsync", and returns the error number that the call is to
    /// fail with, or 0 to let it proceed.
    /// </summary>
    public static AsyncLocal<Func<string, int>?> Interceptor { get; } = new();

    /// <summary>Lets <see cref="Interceptor"/> fail a system call that the BCL is about to make.</summary>
    public static void ThrowIfErrorInjected(string callName) => ThrowIfFailed(GetInjectedError(callName));

    /// <summary>Returns the error number that <see cref="Interceptor"/> wants for a call, or 0.</summary>
    public static int GetInjectedError(string callName) => Interceptor.Value?.Invoke(callName) ?? 0;

    /// <summary>Calls a C function, and repeats the call if a signal interrupts it. Returns its error number, or 0.</summary>
    /// <param name="callName">The name that <see cref="Interceptor"/> receives.</param>
    /// <param name="call">Calls the function, and returns its result, which is negative on failure.</param>
    public static int Invoke(string callName, Func<long> call)
    {
        for (int attempt = 0; attempt < MaxAttemptsWhenInterrupted; attempt++)
        {
            int error = GetInjectedError(callName);
            if (error == 0 && call() < 0)
            {
                error = Marshal.GetLastPInvokeError();
            }

            if (error != Errno.Interrupted)
            {
                return error;
            }
        }

        return Errno.Interrupted;
    }

    public static void ThrowIfFailed(int error)
    {
        if (error != 0)
        {
            var exception = new DiskException(Marshal.GetPInvokeErrorMessage(error), error);
            throw Errno.IsPermissionError(error) ? new UnauthorizedAccessException(exception.Message, exception) : exception;
        }
    }

    /// <summary>
    /// Checks the result of a call that has a safe fallback. Returns whether the call succeeded, and throws only if the disk itself
    /// is failing.
    /// </summary>
    public static bool CheckOptionalCall(int error)
    {
        if (Errno.IsDiskFailure(error))
        {
            ThrowIfFailed(error);
        }

        return error == 0;
    }

    /// <summary>Describes an error for a message. It leaves out the path that the BCL adds, which may be that of a hidden file.</summary>
    public static string DescribeCause(Exception exception) =>
        exception switch
        {
            ArgumentOutOfRangeException => "it would be larger than this system allows",
            UnauthorizedAccessException => "permission is denied",

            // A positive HResult is a Unix error number.
            IOException { HResult: > 0 } when exception.HResult == Errno.WouldBlock => "another program has locked it",
            IOException { HResult: > 0 } and not DiskException => Marshal.GetPInvokeErrorMessage(exception.HResult),
            _ => exception.Message.TrimEnd('.'),
        };

    /// <summary>Wraps the exception of a failed write in one that names the target. A denied permission keeps its type.</summary>
    public static Exception CreateWriteException(string displayPath, string cause, Exception inner)
    {
        string message = $"Cannot write '{displayPath}': {cause}.";
        return inner is UnauthorizedAccessException ? new UnauthorizedAccessException(message, inner) : new IOException(message, inner);
    }
}
