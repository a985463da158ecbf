namespace AuxCalBinding.Runtime;

/// <summary>An element that is declared with a derived type, but is held by a property of the base class.</summary>
internal sealed class NarrowedBinding<T>(IBinding declared) : ComplexType<T>
    where T : class
{
    internal override T ReadElement(BindingReader reader) => (T)reader.ReadDerived(declared)!;

    internal override void WriteElements(BindingWriter writer, int element, ReadOnlySpan<T> values) =>
        writer.WriteObjects(element, this, values);

    internal override void WriteElement(BindingWriter writer, OutgoingElement occurrence, T value) =>
        writer.WriteDerived(occurrence, declared, value);
}
