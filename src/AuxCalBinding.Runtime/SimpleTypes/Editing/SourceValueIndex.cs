namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>Finds source values by equality, so that a value that has moved can keep its text. Equal ones come in their order.</summary>
internal sealed class SourceValueIndex<T>
{
    // Equal values share one entry. So a search stays short even if many unequal values have one hash code, as 0 and -0 do.
    private readonly Dictionary<Key, int> _firstIndexes = [];
    private readonly SimpleType<T> _type;

    // For each value, the index of the next equal one, or -1.
    private readonly int[] _next;

    /// <param name="type">The type that compares the values.</param>
    /// <param name="values">The values in the source text.</param>
    /// <param name="isLeftOut">For each value, whether to leave it out of the index.</param>
    public SourceValueIndex(SimpleType<T> type, T[] values, ReadOnlySpan<bool> isLeftOut)
    {
        _type = type;
        _next = new int[values.Length];
        for (int index = values.Length - 1; index >= 0; index--)
        {
            if (!isLeftOut[index] && values[index] is not null)
            {
                _next[index] = Find(values[index]);
                _firstIndexes[new Key(type, values[index])] = index;
            }
        }
    }

    /// <summary>Returns the index of the first equal source value, or -1.</summary>
    public int Find(T value) => _firstIndexes.GetValueOrDefault(new Key(_type, value), -1);

    /// <summary>Returns the index of the first equal source value and removes it from this index, or returns -1.</summary>
    public int Take(T value)
    {
        int found = Find(value);
        if (found >= 0)
        {
            _firstIndexes[new Key(_type, value)] = _next[found];
        }

        return found;
    }

    private readonly record struct Key(SimpleType<T> Type, T Value)
    {
        public bool Equals(Key other) => Type.AreEqual(Value, other.Value);

        public override int GetHashCode() => Type.GetValueHashCode(Value);
    }
}
