using System.Collections.Concurrent;
using System.Diagnostics;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A set of changes to files, of which either all take effect or none.</summary>
/// <remarks>
/// The caller acquires the locks, stages each file or folder under a hidden name, and commits. No target is touched before the
/// commit. Disposing the transaction deletes the hidden files and releases the locks.
/// </remarks>
internal sealed class FileTransaction : IDisposable
{
    private const int PollIntervalMilliseconds = 10;

    private static readonly TimeSpan LockTimeout = TimeSpan.FromMinutes(10);

    // Used as a set: the values have no meaning.
    private static readonly ConcurrentDictionary<FileTransaction, bool> OpenTransactions = [];
    private static volatile bool s_isProcessEnding;

    private readonly CancellationToken _cancellationToken;

    // Held during each step on the disk, so that a signal handler on another thread never cleans up in the middle of one.
    private readonly Lock _stepLock = new();
    private readonly List<IStagedChange> _changes = [];
    private readonly List<string> _createdFolders = [];
    private readonly Dictionary<string, WriteLock> _writeLocksByPath = [];

    public FileTransaction(CancellationToken cancellationToken)
    {
        _cancellationToken = cancellationToken;
        OpenTransactions[this] = true;
    }

    /// <summary>
    /// Prepares for the end of the process, as after Ctrl-C. A commit that has begun is finished, all other transactions are
    /// discarded, and any later write is cancelled.
    /// </summary>
    public static void AbandonAll()
    {
        s_isProcessEnding = true;
        foreach (FileTransaction transaction in OpenTransactions.Keys)
        {
            transaction.Dispose();
        }
    }

    /// <summary>Waits for the write lock of a path. Returns false if this transaction held that lock already.</summary>
    public bool AcquireLock(string realPath, string displayPath)
    {
        string lockPath = HiddenFileNames.GetLockPath(realPath);
        if (_writeLocksByPath.ContainsKey(lockPath))
        {
            return false;
        }

        var writeLock = WriteLock.Create(realPath);
        lock (_stepLock)
        {
            _writeLocksByPath[lockPath] = writeLock;
        }

        long start = Stopwatch.GetTimestamp();
        while (!TryAcquireLock(writeLock, lockPath, displayPath))
        {
            if (Stopwatch.GetElapsedTime(start) > LockTimeout)
            {
                throw new IOException($"Cannot write '{displayPath}': another program has been writing it for ten minutes.");
            }

            Thread.Sleep(PollIntervalMilliseconds);
        }

        return true;
    }

    /// <summary>Stages a file whose content is in memory.</summary>
    public void StageFile(ResolvedPath target, ReadOnlyMemory<byte> content) =>
        StageFile(target, stream => stream.Write(content.Span), written => ReadBackCheck.EnsureContent(written, content.Span));

    /// <summary>Stages a file whose content a callback writes.</summary>
    /// <param name="target">The file to create or to replace.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="verify">Reads the content back from the start, and throws if it is wrong.</param>
    public void StageFile(ResolvedPath target, Action<Stream> write, Action<Stream>? verify)
    {
        var file = new StagedFile(target);
        DiskStream? stream = null;
        try
        {
            lock (_stepLock)
            {
                AddChange(file);
                RunStep(file, () => stream = file.Open());
            }

            RunStep(file, () => write(stream!));
            RunStep(file, () => file.Finish(stream!, verify));
        }
        finally
        {
            stream?.Dispose();
        }
    }

    /// <summary>Stages a new folder with its files.</summary>
    public void StageFolder(ResolvedPath target, IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> files)
    {
        var folder = new StagedFolder(target);
        lock (_stepLock)
        {
            AddChange(folder);
        }

        foreach ((string name, ReadOnlyMemory<byte> content) in files)
        {
            lock (_stepLock)
            {
                RunStep(folder, () => folder.AddFile(name, content.Span));
            }
        }
    }

    /// <summary>Applies the changes in the order in which they were staged. If one fails, it and all earlier ones are undone.</summary>
    public void Commit()
    {
        lock (_stepLock)
        {
            ThrowIfCancelled();
            foreach (IStagedChange change in _changes)
            {
                RunStep(change, change.Prepare);
            }

            foreach (IStagedChange change in _changes)
            {
                RunStep(change, () => EnsureNoOtherWriter(change));
            }

            // From here on, the commit cannot be cancelled.
            for (int index = 0; index < _changes.Count; index++)
            {
                try
                {
                    RunAndTranslateErrors(_changes[index], _changes[index].Apply);
                }
                catch (Exception failure)
                {
                    RollBack(index, failure);
                    throw;
                }
            }

            _createdFolders.Clear();
        }
    }

    public void Dispose()
    {
        lock (_stepLock)
        {
            foreach (IStagedChange change in _changes)
            {
                BestEffort.Run(change.CleanUp);
            }

            _changes.Clear();
            foreach (WriteLock writeLock in _writeLocksByPath.Values)
            {
                writeLock.Dispose();
            }

            // Without a commit, the folders that were created are deleted, innermost first. That fails for any that is not empty.
            _createdFolders.Reverse();
            foreach (string folder in _createdFolders)
            {
                BestEffort.Run(() => Directory.Delete(folder));
            }

            _createdFolders.Clear();
            OpenTransactions.TryRemove(this, out _);
        }
    }

    /// <summary>Runs a step, and rewords any error of the file system so that it names the target rather than a hidden file.</summary>
    private static void RunAndTranslateErrors(IStagedChange change, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (DiskException.IsFileSystemError(failure))
        {
            string cause = change.ReplaceHiddenPath(SystemCalls.DescribeCause(failure));
            throw SystemCalls.CreateWriteException(change.Target.DisplayPath, cause, failure);
        }
    }

    private bool TryAcquireLock(WriteLock writeLock, string lockPath, string displayPath)
    {
        string folder = Path.GetDirectoryName(lockPath)!;
        lock (_stepLock)
        {
            ThrowIfCancelled();
            try
            {
                CreateFolderIfMissing(folder);
                return writeLock.TryAcquire();
            }
            catch (Exception failure) when (DiskException.IsFileSystemError(failure))
            {
                string cause = $"no file can be made in the folder '{folder}': {SystemCalls.DescribeCause(failure)}";
                throw SystemCalls.CreateWriteException(displayPath, cause, failure);
            }
        }
    }

    private void EnsureNoOtherWriter(IStagedChange change)
    {
        // Other programs do not know our lock files, so the target itself is checked too.
        change.Target.EnsureUnchanged();
        if (!_writeLocksByPath.Values.All(writeLock => writeLock.IsStillHeld))
        {
            throw new IOException("this write took so long that another writer has taken over its lock; try again");
        }
    }

    private void RunStep(IStagedChange change, Action step)
    {
        ThrowIfCancelled();
        RunAndTranslateErrors(change, step);
    }

    private void AddChange(IStagedChange change)
    {
        _changes.Add(change);
        RunStep(change, () => CreateFolderIfMissing(Path.GetDirectoryName(change.Target.RealPath)!));
    }

    // Missing folders are always created. A write that must not create them has been refused by its plan already.
    private void CreateFolderIfMissing(string path)
    {
        if (ResolvedPath.Resolve(path).Kind == FileKind.Missing && Path.GetDirectoryName(path) is { } parent)
        {
            CreateFolderIfMissing(parent);
            Platform.CreateFolder(path);
            _createdFolders.Add(path);
            Platform.Current.SyncDirectoryEntry(path);
        }
    }

    /// <summary>Undoes the failed change and all before it. If some cannot be undone, throws and says where their old content is.</summary>
    private void RollBack(int failedIndex, Exception failure)
    {
        List<string> recoveryHints = [];
        for (int index = failedIndex; index >= 0; index--)
        {
            bool wasUndone = BestEffort.Run(_changes[index].Undo);
            if (!wasUndone)
            {
                recoveryHints.Add(_changes[index].DescribeRecovery());
            }
        }

        if (recoveryHints.Count > 0)
        {
            throw new IOException($"{failure.Message} Not everything could be put back: {string.Join("; ", recoveryHints)}.", failure);
        }
    }

    private void ThrowIfCancelled()
    {
        _cancellationToken.ThrowIfCancellationRequested();
        if (s_isProcessEnding)
        {
            throw new OperationCanceledException("The write was interrupted, and nothing was changed.");
        }
    }
}
