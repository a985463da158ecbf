namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: the reader and the writer of one class.</summary>
/// <param name="attributes">The attributes of the type itself.</param>
/// <param name="elements">Its child elements, in schema order.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TypeBinding<T>(AttributeInfo[] attributes, ElementInfo[] elements) : XsdType<T>
    where T : class
{
    internal AttributeInfo[] Attributes { get; } = attributes;

    internal ElementInfo[] Elements { get; } = elements;

    /// <summary>Makes an instance for <see cref="Read"/> to fill.</summary>
    public abstract T Create();

    /// <summary>Reads the current element's attributes, and then its content.</summary>
    public abstract void Read(BindingReader reader, T target);

    /// <summary>Gives the writer the attributes for the element's start tag.</summary>
    public virtual void WriteAttributes(BindingWriter writer, T source) { }

    /// <summary>Writes the element's content.</summary>
    public abstract void Write(BindingWriter writer, T source);

    internal sealed override T ReadElement(BindingReader reader) => reader.ReadObject(this, Create());

    internal sealed override void WriteElements(BindingWriter writer, int element, ReadOnlySpan<T> values) =>
        writer.WriteObjects(element, this, values);
}
