namespace AuxCalBinding.Cli.Terminals;

/// <summary>
/// Keeps what was read from standard input and from pipes, which cannot be read twice. A command that starts again after a
/// conflict asks for its inputs in the same order, and gets the same objects.
/// </summary>
internal sealed class ConsumedInputs
{
    private readonly List<object> _results = [];
    private int _next;

    public T Read<T>(Func<T> read)
        where T : class
    {
        if (_next == _results.Count)
        {
            _results.Add(read());
        }

        return (T)_results[_next++];
    }

    public void Rewind() => _next = 0;
}
