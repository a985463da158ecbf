namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a type whose values are objects, each of which stands for a whole element.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ComplexType<T> : XsdType<T>
{
    private protected ComplexType()
        : base(isSimple: false) { }

    internal abstract T ReadElement(BindingReader reader);

    /// <summary>Writes the occurrences of one element, which are at most one unless it repeats.</summary>
    internal abstract void WriteElements(BindingWriter writer, int row, ReadOnlySpan<T> values);

    internal abstract void WriteElement(BindingWriter writer, in OutgoingElement occurrence, T value);
}
