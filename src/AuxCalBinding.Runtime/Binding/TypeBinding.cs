using System.Diagnostics.CodeAnalysis;

namespace AuxCalBinding.Runtime.CompilerServices;

// A public member added here hides a generated class of the same name in code from earlier releases; hence the Xsd in their names.

/// <summary>For generated code: the reader and the writer of one class.</summary>
/// <param name="attributes">The attributes of the type itself.</param>
/// <param name="elements">Its child elements, in the order in which they are written.</param>
/// <param name="content">How they may be combined, such as <c>a, (b | c)+</c>. It is null if they form a plain sequence.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1819", Justification = "The tables are shared with derived types, not copied.")]
public abstract class TypeBinding<T>(AttributeInfo[] attributes, ElementInfo[] elements, string? content) : ComplexType<T>, IBinding
    where T : class
{
    /// <summary>A type whose children form a plain sequence.</summary>
    protected TypeBinding(AttributeInfo[] attributes, ElementInfo[] elements)
        : this(attributes, elements, null) { }

    /// <summary>The attributes of the type itself.</summary>
    public AttributeInfo[] Attributes { get; } = attributes;

    /// <summary>Its child elements.</summary>
    public ElementInfo[] Elements { get; } = elements;

    /// <summary>Its content model, for a type that extends it.</summary>
    public string XsdContent =>
        $"({content ?? string.Join(", ", Elements.Select(row => row.Key + ContentNotation.OccursOf(row.MinOccurs, row.MaxOccurs)))})";

    /// <summary>What else the schema declares. It is null in code from release 1.0.0.</summary>
    public virtual SchemaInfo? XsdSchema => null;

    /// <summary>For a root class, its element, if there is more to say of that than its name.</summary>
    public virtual ElementInfo? XsdRoot => null;

    Type IBinding.Class => typeof(T);

    SchemaInfo? IBinding.Schema => XsdSchema;

    internal virtual ContentModel? Model => content is null ? null : field ??= new ContentModel(content, Elements, XsdSchema!);

    /// <summary>Makes an instance for <see cref="Read"/> to fill. Only an abstract class leaves this as it is.</summary>
    public virtual T Create() => throw new InvalidOperationException($"{typeof(T).Name} is abstract.");

    /// <summary>Reads the current element's attributes, and then its content.</summary>
    public abstract void Read(BindingReader reader, T target);

    /// <summary>Gives the writer the attributes for the element's start tag.</summary>
    public virtual void WriteAttributes(BindingWriter writer, T source) { }

    /// <summary>Writes the element's content.</summary>
    public abstract void Write(BindingWriter writer, T source);

    /// <summary>For a restriction: keeps the class of the inherited property, but demands a type derived from it.</summary>
    public XsdType<T> NarrowedTo<TDerived>(TypeBinding<TDerived> derived)
        where TDerived : class, T => new NarrowedBinding<T>(derived);

    object IBinding.ReadNew(BindingReader reader) => reader.ReadObject(this, Create());

    void IBinding.WriteAs(BindingWriter writer, OutgoingElement occurrence, object value) => writer.WriteObject(occurrence, this, (T)value);

    internal override T ReadElement(BindingReader reader) => reader.ReadInstance(this);

    internal virtual void ReadRoot(BindingReader reader, T root) => reader.ReadGiven(this, root);

    internal override void WriteElements(BindingWriter writer, int element, ReadOnlySpan<T> values) =>
        writer.WriteObjects(element, this, values);

    internal override void WriteElement(BindingWriter writer, OutgoingElement occurrence, T value)
    {
        if (value.GetType() == typeof(T) && !occurrence.Element.Is(ElementTraits.Substitutable))
        {
            writer.WriteObject(occurrence, this, value);
        }
        else
        {
            writer.WriteDerived(occurrence, this, value);
        }
    }
}
