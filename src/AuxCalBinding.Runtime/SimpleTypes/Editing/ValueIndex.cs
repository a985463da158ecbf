namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>Finds old values again wherever they now stand. Each is given out once, and equal ones in their order.</summary>
internal sealed class ValueIndex<T>
{
    private readonly SimpleType<T> _type;
    private readonly T[] _values;
    private readonly Dictionary<int, int> _firstByHash = [];
    private readonly int[] _next;

    /// <param name="type">What compares them.</param>
    /// <param name="values">The old values.</param>
    /// <param name="isLeftOut">Which of them are not to be found.</param>
    public ValueIndex(SimpleType<T> type, T[] values, ReadOnlySpan<bool> isLeftOut)
    {
        (_type, _values, _next) = (type, values, new int[values.Length]);
        for (int index = values.Length - 1; index >= 0; index--)
        {
            if (!isLeftOut[index] && values[index] is not null)
            {
                int hash = type.HashOf(values[index]);
                _next[index] = _firstByHash.TryGetValue(hash, out int later) ? later : -1;
                _firstByHash[hash] = index;
            }
        }
    }

    /// <summary>Gives the index of an equal old value, or -1.</summary>
    public int Take(T value)
    {
        int hash = _type.HashOf(value);
        int found = _firstByHash.TryGetValue(hash, out int first) ? first : -1;
        int before = -1;
        while (found >= 0 && !_type.Same(_values[found], value))
        {
            (before, found) = (found, _next[found]);
        }

        if (found >= 0 && before < 0)
        {
            _firstByHash[hash] = _next[found];
        }
        else if (found >= 0)
        {
            _next[before] = _next[found];
        }

        return found;
    }
}
