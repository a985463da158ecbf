namespace AuxCalBinding.Runtime;

/// <summary>A file's next content, written beside it. Until <see cref="Commit"/> the old file is untouched.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _target;
    private readonly string _staged = "";

    public AtomicFile(string path, ReadOnlySpan<byte> content)
    {
        _target = FinalTarget(path).FullName;
        string folder = Path.GetDirectoryName(_target) ?? _target;
        if (Directory.Exists(_target))
        {
            throw new IOException($"Cannot write '{path}': it is a folder.");
        }

        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}': the folder '{folder}' does not exist.");
        }

        bool replaces = File.Exists(_target);
        if (replaces)
        {
            // A rename would replace even a file that the user may not write.
            File.OpenHandle(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        _staged = StagingPath(folder);
        try
        {
            using var stream = new FileStream(_staged, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            if (replaces && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
            }

            stream.Write(content);
            stream.Flush(flushToDisk: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET reports a file size quota as an argument out of range.
            Dispose();
            throw new IOException($"Cannot write '{path}': {failure.Message.Replace(_staged, path, StringComparison.Ordinal)}", failure);
        }
    }

    public static string StagingPath(string folder) => Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");

    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (MayBeDevice(path))
        {
            using var device = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            device.Write(content);
            return;
        }

        using var file = new AtomicFile(path, content);
        file.Commit();
    }

    public void Commit(bool overwrite = true) => File.Move(_staged, _target, overwrite);

    public void Dispose()
    {
        if (File.Exists(_staged))
        {
            File.Delete(_staged);
        }
    }

    // A rename would destroy a device or a pipe. .NET cannot tell them from an empty file, which has nothing to lose.
    public static bool MayBeDevice(string path)
    {
        FileInfo target = FinalTarget(path);
        return !OperatingSystem.IsWindows() && File.Exists(path) && (!target.Exists || target.Length == 0);
    }

    private static FileInfo FinalTarget(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
