using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: binds a root class that only wraps the content of its element. Such a holder is needed where the content can be of
/// several classes, because the class of a document's root is fixed.
/// </summary>
/// <param name="content">The declared type of the content.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class HolderBinding<T, TContent>(ComplexType<TContent> content) : TypeBinding<T>([], [])
    where T : class
    where TContent : class
{
    /// <summary>Returns the content that a holder wraps.</summary>
    public abstract TContent XsdValueOf(T holder);

    /// <inheritdoc/>
    public sealed override void Write(BindingWriter writer, T source) =>
        throw new InvalidOperationException("A holder is written by the binding of its content.");

    internal sealed override T ReadElement(BindingReader reader)
    {
        T holder = Create();
        Read(reader, holder);
        return holder;
    }

    internal sealed override void ReadInto(BindingReader reader, T target) => Read(reader, target);

    internal sealed override void WriteElements(BindingWriter writer, int slot, ReadOnlySpan<T> values) =>
        content.WriteElements(writer, slot, Array.ConvertAll(values.ToArray(), holder => holder is null ? null! : XsdValueOf(holder)));

    internal sealed override void WriteElement(BindingWriter writer, in ElementOccurrence occurrence, T value)
    {
        if (XsdValueOf(value) is { } held)
        {
            content.WriteElement(writer, occurrence, held);
        }
        else
        {
            writer.ReportNull();
        }
    }
}
