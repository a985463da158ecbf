namespace AuxCalBinding.Runtime.Xml;

/// <summary>The namespace prefixes in force at every offset of a text.</summary>
/// <param name="outermost">Those around the text.</param>
internal sealed class PrefixHistory(Prefixes outermost)
{
    private readonly List<int> _offsets = [];
    private readonly List<Prefixes> _scopes = [];
    private readonly Prefixes _outermost = outermost;

    /// <summary>Those after the latest change.</summary>
    public Prefixes Current { get; private set; } = outermost;

    public void Add(int offset, Prefixes scope)
    {
        _offsets.Add(offset);
        _scopes.Add(Current = scope);
    }

    /// <summary>Those of a tag count from its name on, so not yet at its bracket.</summary>
    public Prefixes At(int offset)
    {
        int low = 0;
        for (int high = _offsets.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _offsets[middle] <= offset ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? _outermost : _scopes[low - 1];
    }
}
