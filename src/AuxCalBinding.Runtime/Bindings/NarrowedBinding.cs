using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.Bindings;

/// <summary>An element that is declared with a derived type, but is held by a property of the base class.</summary>
internal sealed class NarrowedBinding<T, TDerived>(TypeBinding<TDerived> declared) : ComplexType<T>
    where T : class
    where TDerived : class, T
{
    internal override T ReadElement(BindingReader reader) => (T)reader.Elements.ReadDerived(declared)!;

    internal override void WriteElements(BindingWriter writer, int row, ReadOnlySpan<T> values) =>
        writer.Children.WriteObjects(row, this, values);

    internal override void WriteElement(BindingWriter writer, in OutgoingElement occurrence, T value) =>
        writer.Objects.WriteDerived(occurrence, declared, value);
}
