using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a type whose values are objects, each of which is read from and written as a whole element.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ComplexType<T> : XsdType<T>, IReadableType<T>, IWritableType<T>
{
    private protected ComplexType()
        : base(isSimple: false) { }

    T IReadableType<T>.ReadElement(BindingReader reader) => ReadElement(reader);

    void IWritableType<T>.WriteElements(BindingWriter writer, int slot, ReadOnlySpan<T> values) => WriteElements(writer, slot, values);

    void IWritableType<T>.WriteElement(BindingWriter writer, in ElementOccurrence occurrence, T value) =>
        WriteElement(writer, occurrence, value);

    internal abstract T ReadElement(BindingReader reader);

    internal abstract void WriteElements(BindingWriter writer, int slot, ReadOnlySpan<T> values);

    internal abstract void WriteElement(BindingWriter writer, in ElementOccurrence occurrence, T value);
}
