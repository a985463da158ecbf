using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Bindings;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

// A public member added here hides a generated class of the same name in code from earlier releases; hence the Xsd in their names.

/// <summary>For generated code: the reader and the writer of one class.</summary>
/// <param name="attributes">The attributes of the type itself.</param>
/// <param name="elements">Its child elements, in the order in which they are written.</param>
/// <param name="content">How they may be combined, such as <c>a, (b | c)+</c>. It is null if they form a plain sequence.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1819", Justification = "The tables are shared with derived types, not copied.")]
public abstract class TypeBinding<T>(AttributeInfo[] attributes, ElementInfo[] elements, string? content)
    : ComplexType<T>,
        IReadableClass,
        IWritableRoot<T>
    where T : class
{
    private readonly bool _isPlainSequence = content is null && !Array.Exists(elements, row => row.SharesProperty);
    private readonly bool _isAbstract = typeof(T).IsAbstract;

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

    ClassInfo IReadableClass.Info => Info;

    ClassInfo IWritableClass.Info => Info;

    /// <summary>It is built on first use, because the constructor cannot yet call the members that generated code overrides.</summary>
    internal ClassInfo Info => field ??= Describe();

    internal virtual ContentModel? Model =>
        _isPlainSequence ? null : field ??= new ContentModel(content ?? XsdContent, Elements, XsdSchema!);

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
        where TDerived : class, T => new NarrowedBinding<T, TDerived>(derived);

    object IReadableClass.ReadNew(BindingReader reader) => ReadObject(reader, Create());

    void IReadableClass.ReadInto(BindingReader reader, object target) => ReadInto(reader, (T)target);

    object IWritableClass.CreateEmpty() => Create();

    // The writer calls these three for every object, and has already chosen this binding by the object's class.
    int IWritableClass.CountOf(object source) => CountOf(Unsafe.As<T>(source));

    void IWritableClass.WriteAttributes(BindingWriter writer, object source) => WriteAttributes(writer, Unsafe.As<T>(source));

    void IWritableClass.WriteContent(BindingWriter writer, object source) => Write(writer, Unsafe.As<T>(source));

    internal override T ReadElement(BindingReader reader)
    {
        bool mayBeDerived = _isAbstract || reader.Elements.MayHaveOtherType;
        return mayBeDerived ? (T)reader.Elements.ReadDerived(this)! : ReadObject(reader, Create());
    }

    /// <inheritdoc cref="IReadableClass.ReadInto"/>
    internal virtual void ReadInto(BindingReader reader, T target)
    {
        reader.Elements.ApplyInstanceType();
        ReadObject(reader, target);
    }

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

    private T ReadObject(BindingReader reader, T target)
    {
        reader.Elements.BeginObject(target, Info);
        Read(reader, target);
        reader.Elements.EndObject();
        return target;
    }

    private ClassInfo Describe() =>
        new()
        {
            Class = typeof(T),
            Schema = XsdSchema,
            Root = XsdRoot,
            Attributes = Attributes,
            Elements = Elements,
            Model = Model,
            IsNillable = typeof(INillable).IsAssignableFrom(typeof(T)),
            HasOnlyAttributes = XsdHasOnlyAttributes,
            Members = XsdMembers,
        };
}
