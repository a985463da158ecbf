using System.Collections.Concurrent;

namespace AuxCalBinding.Runtime;

/// <summary>Changes to files that take effect all or not at all. Everything is staged beside its target before any is touched.</summary>
internal sealed class Transaction : IDisposable
{
    private static readonly ConcurrentDictionary<Transaction, bool> Open = [];
    private static volatile bool s_isProcessEnding;

    private readonly CancellationToken _cancellationToken;

    // Held over each step on the disk, so that cleaning up from another thread never cuts into one.
    private readonly Lock _step = new();
    private readonly List<IStagedChange> _changes = [];
    private readonly List<string> _newFolders = [];
    private readonly Dictionary<string, FileStream?> _locks = [];

    public Transaction(CancellationToken cancellationToken)
    {
        _cancellationToken = cancellationToken;
        Open[this] = true;
    }

    /// <summary>Runs before each step that can fail. Tests make it throw.</summary>
    public static AsyncLocal<Action?> BeforeStep { get; } = new();

    public static string HiddenBeside(string path) => Path.Join(Path.GetDirectoryName(path), $".{Guid.NewGuid():N}.tmp");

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
        lock (_step)
        {
            if (!_locks.TryAdd(path, null))
            {
                return false;
            }
        }

        WriteLock.Take(
            path,
            given,
            open =>
            {
                lock (_step)
                {
                    ThrowIfStopped();
                    return _locks[path] = open();
                }
            }
        );
        return true;
    }

    public void Put(Location target, ReadOnlyMemory<byte> content) => Put(target, stream => stream.Write(content.Span), null);

    /// <param name="target">The file to create or to replace.</param>
    /// <param name="write">Writes its content.</param>
    /// <param name="verify">Reads that back from the start, and throws if it is not right.</param>
    public void Put(Location target, Action<Stream> write, Action<Stream>? verify)
    {
        var file = new StagedFile(target);
        FileStream? stream = null;
        try
        {
            Begin(file, () => stream = file.Open());
            Try(file, () => write(stream!));
            if (verify is not null)
            {
                stream!.Position = 0;
                Try(file, () => verify(stream));
            }

            Try(file, () => file.Finish(stream!));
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

            // The lock does not bind other programs.
            if (_changes.Find(change => change.Target.Again().Status != change.Target.Status) is { } touched)
            {
                throw new IOException($"Cannot write '{touched.Target.Given}': another program changed it meanwhile.");
            }

            for (int index = 0; index < _changes.Count; index++)
            {
                try
                {
                    Translate(_changes[index], () => _changes[index].Apply(isLast: index == _changes.Count - 1));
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
            _changes.ForEach(change => IfPossible(change.CleanUp));
            _changes.Clear();
            foreach (FileStream? held in _locks.Values)
            {
                held?.Dispose();
            }

            // A folder goes only if it is still empty.
            _newFolders.Reverse();
            _newFolders.ForEach(folder => IfPossible(() => Directory.Delete(folder)));
            _newFolders.Clear();
            Open.TryRemove(this, out _);
        }
    }

    private static bool IfPossible(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            return false;
        }
    }

    // .NET reports a quota on the size of files as an argument out of range.
    private static bool IsOfTheDisk(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private static void Translate(IStagedChange change, Action step)
    {
        try
        {
            BeforeStep.Value?.Invoke();
            step();
        }
        catch (Exception failure) when (IsOfTheDisk(failure))
        {
            string cause =
                failure is ArgumentOutOfRangeException ? "it would be larger than this system allows" : change.Unmask(failure.Message);
            string message = $"Cannot write '{change.Target.Given}': {cause.TrimEnd('.')}.";
            throw failure is UnauthorizedAccessException
                ? new UnauthorizedAccessException(message, failure)
                : new IOException(message, failure);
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
        if (!Directory.Exists(path) && Path.GetDirectoryName(path) is { } parent)
        {
            MakeFolder(parent);
            Directory.CreateDirectory(path);
            _newFolders.Add(path);
        }
    }

    private void Undo(int last, Exception failure)
    {
        string[] stuck =
        [
            .. _changes.Take(last + 1).Reverse().Where(change => !IfPossible(change.Undo)).Select(change => change.WhereTheOldIs()),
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
