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
    private readonly bool _isPlainSequence = content is null && !Array.Exists(elements, row => row.SharesProperty);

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

    /// <summary>Where each property comes from, such as <c>Title=title Id=@id Unit=length@unit Value=</c>.</summary>
    public virtual string XsdMembers => "";

    /// <summary>Whether <see cref="Write"/> has nothing to write, and <see cref="WriteAttributes"/> nothing to refuse.</summary>
    public virtual bool XsdHasOnlyAttributes => false;

    ElementInfo[] IBinding.Rows => Elements;

    ContentModel? IBinding.Model => Model;

    string IBinding.Members => XsdMembers;

    Type IBinding.Class => typeof(T);

    SchemaInfo? IBinding.Schema => XsdSchema;

    internal virtual ContentModel? Model =>
        _isPlainSequence ? null : field ??= new ContentModel(content ?? XsdContent, Elements, XsdSchema!);

    internal bool IsAbstract { get; } = typeof(T).IsAbstract;

    internal bool IsNillable { get; } = typeof(INillable).IsAssignableFrom(typeof(T));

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

    object IBinding.ReadNew(ElementReader reader) => reader.ReadObject(this, Create());

    void IBinding.WriteAs(ObjectWriter writer, in OutgoingElement occurrence, object value) => writer.Write(occurrence, this, (T)value);

    internal override T ReadElement(BindingReader reader) => reader.Elements.ReadInstance(this);

    internal virtual void ReadRoot(BindingReader reader, T root) => reader.Elements.ReadGiven(this, root);

    internal override void WriteElements(BindingWriter writer, int row, ReadOnlySpan<T> values) =>
        writer.Children.WriteObjects(row, this, values);

    internal override void WriteElement(BindingWriter writer, in OutgoingElement occurrence, T value)
    {
        if (value.GetType() == typeof(T) && !occurrence.Element.Is(ElementTraits.Substitutable))
        {
            writer.Objects.Write(occurrence, this, value);
        }
        else
        {
            writer.Objects.WriteDerived(occurrence, this, value);
        }
    }
}
