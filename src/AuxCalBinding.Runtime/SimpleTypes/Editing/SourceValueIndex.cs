namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>
/// Finds source values by equality, so that a value that has moved can keep its text. Each source value is returned only once, and
/// equal ones in their order.
/// </summary>
internal sealed class SourceValueIndex<T>
{
    private readonly SimpleType<T> _type;
    private readonly T[] _values;
    private readonly Dictionary<int, int> _firstByHash = [];

    // Values with the same hash form a linked list. This has the index of the next one, or -1.
    private readonly int[] _next;

    /// <param name="type">The type that compares the values.</param>
    /// <param name="values">The values in the source text.</param>
    /// <param name="isLeftOut">For each value, whether to leave it out of the index.</param>
    public SourceValueIndex(SimpleType<T> type, T[] values, ReadOnlySpan<bool> isLeftOut)
    {
        _type = type;
        _values = values;
        _next = new int[values.Length];
        for (int index = values.Length - 1; index >= 0; index--)
        {
            if (!isLeftOut[index] && values[index] is not null)
            {
                int hash = type.GetValueHashCode(values[index]);
                _next[index] = _firstByHash.TryGetValue(hash, out int later) ? later : -1;
                _firstByHash[hash] = index;
            }
        }
    }

    /// <summary>Returns the index of an equal source value and removes it from this index, or returns -1.</summary>
    public int Take(T value)
    {
        int hash = _type.GetValueHashCode(value);
        int found = _firstByHash.TryGetValue(hash, out int first) ? first : -1;
        int previous = -1;
        while (found >= 0 && !_type.AreEqual(_values[found], value))
        {
            previous = found;
            found = _next[found];
        }

        if (found >= 0 && previous < 0)
        {
            _firstByHash[hash] = _next[found];
        }
        else if (found >= 0)
        {
            _next[previous] = _next[found];
        }

        return found;
    }
}
