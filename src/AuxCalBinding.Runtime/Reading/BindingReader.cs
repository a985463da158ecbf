using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Reading;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: supplies the elements and attributes of a document to the generated readers, and validates them against the schema
/// on the way. After an error it continues with a placeholder value, so that one pass finds all errors.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BindingReader
{
    private readonly ReadPass _pass;
    private readonly AttributeReader _attributes;
    private readonly ValueReader _values;

    internal BindingReader(ReadPass pass)
    {
        var strings = new ShortStringCache();
        _pass = pass;
        _attributes = new AttributeReader(pass, strings);
        _values = new ValueReader(pass, strings);
        var types = new ElementTypeResolver(pass, _attributes);
        Children = new ChildReader(pass, types);
        Elements = new ElementReader(this, pass, types, _attributes, _values);
    }

    /// <summary>The key by which the parent's type declares the element that <see cref="NextElement"/> moved to.</summary>
    public string ElementName => _pass.Frame.Element.Key;

    /// <summary>Whether the current element has <c>xsi:nil="true"</c> and is nillable.</summary>
    public bool IsNil => _pass.Frame.IsNil;

    internal ChildReader Children { get; }

    internal ElementReader Elements { get; }

    /// <summary>
    /// Moves to the next child that the schema knows, which the caller must then read. Returns false at the end of the parent.
    /// </summary>
    public bool NextElement() => Children.Next();

    /// <summary>Reads the current element. Its attributes must be read first.</summary>
    public T Read<T>(XsdType<T> type)
    {
        if (_pass.Frame.IsMissing)
        {
            _pass.Close();
            return type is SimpleType<T> simple ? simple.Placeholder : default!;
        }

        return type.IsSimple ? Elements.ReadValue(Unsafe.As<SimpleType<T>>(type)) : Unsafe.As<IReadableType<T>>(type).ReadElement(this);
    }

    /// <summary>Reads the current element if it is nil, and returns whether it was.</summary>
    public bool ReadNil()
    {
        if (!IsNil)
        {
            return false;
        }

        Elements.ReadValue(XsdTypes.String);
        return true;
    }

    /// <summary>Reads the text of the current element, for a class with simple content.</summary>
    public T ReadText<T>(SimpleType<T> type) => _values.ReadText(type);

    /// <summary>Reads the text of mixed content that <see cref="NextElement"/> moved to.</summary>
    public string ReadCharacters() => _values.ReadCharacters();

    /// <summary>
    /// Gives a list item the origin of the child that was just read, so that the child's source text moves with the item.
    /// </summary>
    public T Item<T>(T item)
        where T : class
    {
        if (_pass.UntypedDepth == 0)
        {
            _pass.Document.AttachOrigin(item, _pass.Frame.Child.Start);
        }

        return item;
    }

    /// <summary>Whether the current element has the attribute, or a default for it.</summary>
    public bool HasAttribute(string name) => _attributes.Has(name);

    /// <summary>Reads the attribute that <see cref="HasAttribute"/> has just found.</summary>
    public T ReadAttribute<T>(string name, SimpleType<T> type) => _attributes.Read(name, type);

    /// <summary>Reads the attributes of the current element that only its xs:anyAttribute wildcard allows.</summary>
    public List<XAttribute> ReadOtherAttributes() => _attributes.ReadWildcardAttributes();
}
