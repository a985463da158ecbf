namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// Keeps what was loaded from standard input and from pipes, which cannot be read twice. A command that is run again after a write
/// conflict asks for its inputs in the same order, and gets the same objects.
/// </summary>
internal sealed class PipedInputCache
{
    private readonly List<object> _results = [];
    private int _nextIndex;

    /// <summary>Returns the next input that an earlier attempt loaded, or loads it now by calling <paramref name="read"/>.</summary>
    public T GetOrRead<T>(Func<T> read)
        where T : class
    {
        if (_nextIndex == _results.Count)
        {
            _results.Add(read());
        }

        return (T)_results[_nextIndex++];
    }

    /// <summary>Makes the next request return the first input again.</summary>
    public void Rewind() => _nextIndex = 0;
}
