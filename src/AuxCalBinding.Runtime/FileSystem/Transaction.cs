using System.Collections.Concurrent;
using System.Diagnostics;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Changes to files that take effect all or not at all. Everything is staged beside its target before any is touched.</summary>
internal sealed class Transaction : IDisposable
{
    private const int PauseInMilliseconds = 10;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);
    private static readonly ConcurrentDictionary<Transaction, bool> Open = [];
    private static volatile bool s_isProcessEnding;

    private readonly CancellationToken _cancellationToken;

    // Held over each step on the disk, so that cleaning up from another thread never cuts into one.
    private readonly Lock _step = new();
    private readonly List<IStagedChange> _changes = [];
    private readonly List<string> _newFolders = [];
    private readonly Dictionary<string, WriteLock> _locks = [];

    public Transaction(CancellationToken cancellationToken)
    {
        _cancellationToken = cancellationToken;
        Open[this] = true;
    }

    /// <summary>For a process that is being stopped: lets a commit finish, takes back all else, and allows no more.</summary>
    public static void AbandonAll()
    {
        s_isProcessEnding = true;
        foreach (Transaction transaction in Open.Keys)
        {
            transaction.Dispose();
        }
    }

    /// <summary>Waits until no other writer has a real path. It is false if this one had it already.</summary>
    public bool Guard(string path, string given)
    {
        string name = HiddenNames.LockOf(path);
        if (_locks.ContainsKey(name))
        {
            return false;
        }

        var wanted = WriteLock.For(path);
        lock (_step)
        {
            _locks[name] = wanted;
        }

        for (long start = Stopwatch.GetTimestamp(); !TryTake(wanted, name, given); Thread.Sleep(PauseInMilliseconds))
        {
            if (Stopwatch.GetElapsedTime(start) > LongestWait)
            {
                throw new IOException($"Cannot write '{given}': another program has been writing it for ten minutes.");
            }
        }

        return true;
    }

    public void Put(Location target, ReadOnlyMemory<byte> content) =>
        Put(target, stream => stream.Write(content.Span), written => Platform.EnsureHolds(written, content.Span));

    /// <param name="target">The file to create or to replace.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="verify">Reads that back from the start, and throws if it is not right.</param>
    public void Put(Location target, Action<Stream> write, Action<Stream>? verify)
    {
        var file = new StagedFile(target);
        DiskStream? stream = null;
        try
        {
            Begin(file, () => stream = file.Open());
            Try(file, () => write(stream!));
            Try(file, () => file.Finish(stream!, verify ?? (_ => { })));
        }
        finally
        {
            stream?.Dispose();
        }
    }

    public void PutFolder(Location target, IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> files)
    {
        var folder = new StagedFolder(target);
        Begin(folder, () => { });
        foreach ((string name, ReadOnlyMemory<byte> content) in files)
        {
            lock (_step)
            {
                Try(folder, () => folder.Add(name, content.Span));
            }
        }
    }

    public void Commit()
    {
        lock (_step)
        {
            ThrowIfStopped();
            _changes.ForEach(change => Try(change, change.Prepare));

            // The lock does not bind other programs.
            _changes.ForEach(change => Try(change, () => EnsureAlone(change)));
            for (int index = 0; index < _changes.Count; index++)
            {
                try
                {
                    Translate(_changes[index], _changes[index].Apply);
                }
                catch (Exception failure)
                {
                    Undo(index, failure);
                    throw;
                }
            }

            _newFolders.Clear();
        }
    }

    public void Dispose()
    {
        lock (_step)
        {
            _changes.ForEach(change => DiskException.IfPossible(change.CleanUp));
            _changes.Clear();
            foreach (WriteLock held in _locks.Values)
            {
                held.Dispose();
            }

            // A folder goes only if it is still empty.
            _newFolders.Reverse();
            _newFolders.ForEach(folder => DiskException.IfPossible(() => Directory.Delete(folder)));
            _newFolders.Clear();
            Open.TryRemove(this, out _);
        }
    }

    private static void Translate(IStagedChange change, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (DiskException.IsOfTheDisk(failure))
        {
            throw SystemCalls.CannotWrite(change.Target.Given, change.Unmask(SystemCalls.CauseOf(failure)), failure);
        }
    }

    private bool TryTake(WriteLock wanted, string name, string given)
    {
        string folder = Path.GetDirectoryName(name)!;
        lock (_step)
        {
            ThrowIfStopped();
            try
            {
                MakeFolder(folder);
                return wanted.TryTake();
            }
            catch (Exception failure) when (DiskException.IsOfTheDisk(failure))
            {
                throw SystemCalls.CannotWrite(
                    given,
                    $"no file can be made in the folder '{folder}': {SystemCalls.CauseOf(failure)}",
                    failure
                );
            }
        }
    }

    private void EnsureAlone(IStagedChange change)
    {
        change.Target.EnsureUnchanged();
        if (!_locks.Values.All(held => held.IsKept))
        {
            throw new IOException("this write took so long that another has gone ahead; try again");
        }
    }

    private void Try(IStagedChange change, Action step)
    {
        ThrowIfStopped();
        Translate(change, step);
    }

    private void Begin(IStagedChange change, Action create)
    {
        lock (_step)
        {
            _changes.Add(change);
            Try(change, () => MakeFolder(Path.GetDirectoryName(change.Target.RealPath)!));
            Try(change, create);
        }
    }

    // The plan has decided whether a folder may be missing.
    private void MakeFolder(string path)
    {
        if (Location.Look(path).Kind == FileKind.Missing && Path.GetDirectoryName(path) is { } parent)
        {
            MakeFolder(parent);
            Platform.MakeFolder(path);
            _newFolders.Add(path);
            Platform.Current.SyncName(path);
        }
    }

    private void Undo(int last, Exception failure)
    {
        string[] stuck =
        [
            .. _changes
                .Take(last + 1)
                .Reverse()
                .Where(change => !DiskException.IfPossible(change.Undo))
                .Select(change => change.WhereTheOldIs()),
        ];
        if (stuck.Length > 0)
        {
            throw new IOException($"{failure.Message} Not everything could be put back: {string.Join("; ", stuck)}.", failure);
        }
    }

    private void ThrowIfStopped()
    {
        _cancellationToken.ThrowIfCancellationRequested();
        if (s_isProcessEnding)
        {
            throw new OperationCanceledException("The write was interrupted, and nothing was changed.");
        }
    }
}
