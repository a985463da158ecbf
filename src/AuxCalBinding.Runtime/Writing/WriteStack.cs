namespace AuxCalBinding.Runtime.Writing;

/// <summary>The elements that are open in the output. One frame is reused for all the elements at its depth.</summary>
internal sealed class WriteStack(WritePass pass)
{
    private bool _hasOpenedRoot;

    /// <summary>The innermost open element.</summary>
    public WriteFrame Current { get; private set; } = new(pass, parent: null);

    /// <summary>The parent of the element that is written next, or null if that is the root.</summary>
    public WriteFrame? ParentOfNext => _hasOpenedRoot ? Current : null;

    /// <summary>Makes the frame for the next element the current one, and returns it.</summary>
    public WriteFrame Push()
    {
        Current = _hasOpenedRoot ? Current.Child : Current;
        _hasOpenedRoot = true;
        return Current;
    }

    public void Pop() => Current = Current.Parent ?? Current;
}
