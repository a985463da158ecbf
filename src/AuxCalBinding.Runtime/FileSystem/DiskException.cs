namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// A system call failed, so it is unknown what a path holds. Callers must not conclude that the file is damaged or missing.
/// </summary>
/// <param name="message">The cause.</param>
/// <param name="error">The system's error number, which is stored in <see cref="Exception.HResult"/> as the BCL does.</param>
internal sealed class DiskException(string message, int error) : IOException(message, error)
{
    /// <summary>Searches an exception and its inner exceptions, since archive readers wrap I/O errors in their own types.</summary>
    public static DiskException? FindIn(Exception? exception) =>
        exception is null ? null : exception as DiskException ?? FindIn(exception.InnerException);

    /// <summary>
    /// Whether an exception is of a type that file operations throw. That includes <see cref="ArgumentOutOfRangeException"/>, which
    /// .NET throws when a file exceeds the system's size limit.
    /// </summary>
    public static bool IsFileSystemError(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;
}
