namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: an XSD type whose values are <typeparamref name="T"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class XsdType<T>
{
    private protected XsdType() { }

    /// <summary>The number that a count attribute must state for the value, or -1 if values are not counted.</summary>
    public virtual int CountOf(T value) => -1;

    internal abstract T ReadElement(BindingReader reader);

    /// <summary>Writes the occurrences of one element, which are at most one unless it repeats.</summary>
    internal abstract void WriteElements(BindingWriter writer, int element, ReadOnlySpan<T> values);
}
