namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The system could not answer. That says nothing about what is there, so it is never taken for damage or for absence.</summary>
/// <param name="message">The cause.</param>
/// <param name="error">The system's number for it, as the BCL keeps it in <see cref="Exception.HResult"/>.</param>
internal sealed class DiskException(string message, int error) : IOException(message, error)
{
    /// <summary>Finds one that a reader of archives has wrapped in an exception of its own.</summary>
    public static DiskException? Within(Exception? failure) =>
        failure is null ? null : failure as DiskException ?? Within(failure.InnerException);

    /// <summary>.NET reports a quota on the size of files as an argument out of range.</summary>
    public static bool IsOfTheDisk(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>Runs a step whose failure loses nothing, and says whether it worked.</summary>
    public static bool IfPossible(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            return false;
        }
    }
}
