using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.Bindings;

/// <summary>
/// Binds an element that a restriction declares with a derived type, while the inherited property still has the base class.
/// </summary>
internal sealed class NarrowedBinding<T, TDerived>(TypeBinding<TDerived> declared) : ComplexType<T>
    where T : class
    where TDerived : class, T
{
    internal override T ReadElement(BindingReader reader) => (T)reader.Elements.ReadDerived(declared)!;

    internal override void WriteElements(BindingWriter writer, int slot, ReadOnlySpan<T> values) =>
        writer.Children.WriteObjects(slot, this, values);

    internal override void WriteElement(BindingWriter writer, in ElementOccurrence occurrence, T value) =>
        writer.Objects.WriteDerived(occurrence, declared, value);
}
