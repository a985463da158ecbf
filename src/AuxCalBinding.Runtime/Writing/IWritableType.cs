namespace AuxCalBinding.Runtime.Writing;

/// <summary>A complex type as the writer sees it: something that turns one value into a whole element.</summary>
internal interface IWritableType<T>
{
    /// <summary>Writes all occurrences of one child element. There is at most one, unless the element repeats.</summary>
    void WriteElements(BindingWriter writer, int slot, ReadOnlySpan<T> values);

    /// <summary>Writes one occurrence of an element.</summary>
    void WriteElement(BindingWriter writer, in ElementOccurrence occurrence, T value);
}
