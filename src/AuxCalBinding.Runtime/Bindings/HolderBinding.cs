using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: binds a root class that only holds its element's content, since that can be of several classes.</summary>
/// <param name="content">The declared type of the content.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class HolderBinding<T, TContent>(ComplexType<TContent> content) : TypeBinding<T>([], [])
    where T : class
    where TContent : class
{
    /// <summary>Gives what a holder holds.</summary>
    public abstract TContent XsdValueOf(T holder);

    /// <inheritdoc/>
    public sealed override void Write(BindingWriter writer, T source) => throw new InvalidOperationException("The content writes itself.");

    internal sealed override T ReadElement(BindingReader reader)
    {
        T holder = Create();
        Read(reader, holder);
        return holder;
    }

    internal sealed override void ReadInto(BindingReader reader, T target) => Read(reader, target);

    internal sealed override void WriteElements(BindingWriter writer, int row, ReadOnlySpan<T> values) =>
        content.WriteElements(writer, row, Array.ConvertAll(values.ToArray(), holder => holder is null ? null! : XsdValueOf(holder)));

    internal sealed override void WriteElement(BindingWriter writer, in OutgoingElement occurrence, T value)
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
