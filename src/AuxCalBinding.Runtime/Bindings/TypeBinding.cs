using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Bindings;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Writing;

namespace AuxCalBinding.Runtime.CompilerServices;

// A public member that is added to this class would hide a generated class of the same name in code from earlier releases. For that
// reason the names of newer members start with Xsd.

/// <summary>For generated code: the reader and the writer of one class.</summary>
/// <param name="attributes">The attributes that the type declares.</param>
/// <param name="elements">The type's child elements, in the order in which they are written.</param>
/// <param name="content">The content model, such as <c>a, (b | c)+</c>. It is null if the children form a simple sequence.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1819", Justification = "The tables are shared with derived types, not copied.")]
public abstract class TypeBinding<T>(AttributeInfo[] attributes, ElementInfo[] elements, string? content) : ComplexType<T>, IWritableRoot<T>
    where T : class
{
    private readonly bool _isSimpleSequence = content is null && !Array.Exists(elements, slot => slot.SharesProperty);
    private readonly bool _isAbstract = typeof(T).IsAbstract;

    /// <summary>Creates the binding of a type whose children form a simple sequence.</summary>
    protected TypeBinding(AttributeInfo[] attributes, ElementInfo[] elements)
        : this(attributes, elements, null) { }

    /// <summary>The attributes that the type declares.</summary>
    public AttributeInfo[] Attributes { get; } = attributes;

    /// <summary>The type's child elements, in the order in which they are written.</summary>
    public ElementInfo[] Elements { get; } = elements;

    /// <summary>The type's content model, on which the binding of a type that extends it builds.</summary>
    public string XsdContent =>
        $"({content ?? string.Join(", ", Elements.Select(slot => slot.Key + ContentModelParser.FormatOccurs(slot.MinOccurs, slot.MaxOccurs)))})";

    /// <summary>The global declarations of the schema. It is null only in code that release 1.0.0 generated.</summary>
    public virtual SchemaInfo? XsdSchema => null;

    /// <summary>For a root class, the declaration of its element. It is null if the declaration has nothing but a name.</summary>
    public virtual ElementInfo? XsdRoot => null;

    /// <summary>
    /// The element or attribute that each property is read from, such as <c>Title=title Id=@id Unit=length@unit Value=</c>.
    /// </summary>
    public virtual string XsdMembers => "";

    /// <summary>
    /// Whether the element consists of its start tag alone: <see cref="Write"/> writes nothing, and <see cref="WriteAttributes"/> refuses
    /// no value.
    /// </summary>
    public virtual bool XsdHasOnlyAttributes => false;

    ClassInfo IReadableClass.Info => Info;

    ClassInfo IWritableClass.Info => Info;

    ClassInfo IWritableRoot<T>.Info => Info;

    /// <summary>
    /// What the schema declares for this class. It is built on first use, because the constructor cannot yet call the members that
    /// generated code overrides.
    /// </summary>
    internal ClassInfo Info => field ??= CreateClassInfo();

    /// <summary>The content model, or null if the children form a simple sequence.</summary>
    internal virtual ContentModel? Model =>
        _isSimpleSequence ? null : field ??= new ContentModel(content ?? XsdContent, Elements, XsdSchema!);

    /// <summary>
    /// Creates an instance for <see cref="Read"/> to fill. Every binding overrides this, except that of an abstract class.
    /// </summary>
    public virtual T Create() => throw new InvalidOperationException($"{typeof(T).Name} is abstract.");

    /// <summary>Reads the current element's attributes, and then its content.</summary>
    public abstract void Read(BindingReader reader, T target);

    /// <summary>Gives the writer the attributes for the element's start tag.</summary>
    public virtual void WriteAttributes(BindingWriter writer, T source) { }

    /// <summary>Writes the element's content.</summary>
    public abstract void Write(BindingWriter writer, T source);

    /// <summary>
    /// For a restriction: returns a binding that keeps the class of the inherited property, but requires a type derived from it.
    /// </summary>
    public XsdType<T> NarrowedTo<TDerived>(TypeBinding<TDerived> derived)
        where TDerived : class, T => new NarrowedBinding<T, TDerived>(derived);

    object IReadableClass.ReadNew(BindingReader reader) => ReadObject(reader, Create());

    void IReadableClass.ReadInto(BindingReader reader, object target) => ReadInto(reader, (T)target);

    object IWritableClass.CreateEmpty() => Create();

    // The writer calls these three for every object. The unchecked casts are safe because it has chosen this binding by the object's
    // class.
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
        reader.Elements.ValidateAgainstXsiType();
        ReadObject(reader, target);
    }

    internal override void WriteElements(BindingWriter writer, int slot, ReadOnlySpan<T> values) =>
        writer.Children.WriteObjects(slot, this, values);

    internal override void WriteElement(BindingWriter writer, in ElementOccurrence occurrence, T value)
    {
        if (value.GetType() == typeof(T) && !occurrence.Element.HasTrait(ElementTraits.Substitutable))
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

    private ClassInfo CreateClassInfo() =>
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
