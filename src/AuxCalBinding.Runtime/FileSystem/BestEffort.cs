namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Runs file operations that may fail without losing data, such as the removal of a temporary file.</summary>
internal static class BestEffort
{
    /// <summary>Runs an operation, and ignores any error of the file system. Returns whether it succeeded.</summary>
    public static bool Run(Action operation)
    {
        try
        {
            operation();
            return true;
        }
        catch (Exception exception) when (DiskException.IsFileSystemError(exception))
        {
            return false;
        }
    }
}
