namespace AuxCalBinding.Runtime.Xml;

/// <summary>Records which namespace prefixes are in scope at each offset of a text.</summary>
/// <param name="outermost">The scope around the whole text.</param>
internal sealed class PrefixScopeMap(PrefixScope outermost)
{
    private readonly List<int> _offsets = [];
    private readonly List<PrefixScope> _scopes = [];
    private readonly PrefixScope _outermost = outermost;

    /// <summary>The scope that was added last.</summary>
    public PrefixScope Current { get; private set; } = outermost;

    /// <summary>Records that a scope applies from an offset on. Offsets must be added in ascending order.</summary>
    public void Add(int offset, PrefixScope scope)
    {
        _offsets.Add(offset);
        _scopes.Add(scope);
        Current = scope;
    }

    /// <summary>
    /// Returns the scope at an offset. The declarations of a tag apply from its name on, so the offset of its opening bracket still has
    /// the outer scope.
    /// </summary>
    public PrefixScope GetScopeAt(int offset)
    {
        // A binary search for the first change after the offset.
        int low = 0;
        int high = _offsets.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_offsets[middle] <= offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low == 0 ? _outermost : _scopes[low - 1];
    }
}
