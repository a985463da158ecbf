namespace AuxCalBinding.Runtime;

/// <summary>
/// A generated class for the root element of a document. Use it to constrain your own generic code; only generated code implements it.
/// </summary>
public interface IDocumentRoot<TSelf>
    where TSelf : class, IDocumentRoot<TSelf>
{
    /// <summary>For generated code: the root element's name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract string ElementName { get; }

    /// <summary>For generated code: the root's reader and writer.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract TypeBinding<TSelf> Binding { get; }
}
