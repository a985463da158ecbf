using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Reading;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: hands a type's reader its elements and attributes, and checks them against the schema on the way.
/// After a fault it goes on with a placeholder value, so that one pass finds everything.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BindingReader
{
    private readonly ReadPass _pass;
    private readonly AttributeReader _attributes;
    private readonly ValueReader _values;

    internal BindingReader(ReadPass pass)
    {
        var strings = new RecentStrings();
        (_pass, _attributes, _values) = (pass, new AttributeReader(pass, strings), new ValueReader(pass, strings));
        var types = new TypeResolver(pass, _attributes);
        (Children, Elements) = (new ChildReader(pass, types), new ElementReader(this, pass, types, _attributes, _values));
    }

    /// <summary>The key of the element that <see cref="NextElement"/> moved to, in its parent's table.</summary>
    public string ElementName => _pass.Frame.Element.Key;

    /// <summary>Whether the current element has <c>xsi:nil="true"</c>, and may have it.</summary>
    public bool IsNil => _pass.Frame.IsNil;

    internal ChildReader Children { get; }

    internal ElementReader Elements { get; }

    /// <summary>Moves to the next child that the schema knows, which the caller must then read. Gives false at the end of the parent.</summary>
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

    /// <summary>Reads the current element if it is nil, and tells whether it was.</summary>
    public bool ReadNil()
    {
        bool isNil = IsNil;
        _ = isNil ? Elements.ReadValue(XsdTypes.String) : null;
        return isNil;
    }

    /// <summary>Reads the text of the current element, for a class with simple content.</summary>
    public T ReadText<T>(SimpleType<T> type) => _values.ReadText(type);

    /// <summary>Reads the text of mixed content that <see cref="NextElement"/> moved to.</summary>
    public string ReadCharacters() => _values.ReadCharacters();

    /// <summary>Notes that an item of a list stands for the child that was just read, so that its text moves with it.</summary>
    public T Item<T>(T item)
        where T : class
    {
        if (_pass.UntypedDepth == 0)
        {
            _pass.Document.Attach(item, _pass.Frame.Child.Start);
        }

        return item;
    }

    /// <summary>Whether the current element has the attribute, or a default for it.</summary>
    public bool HasAttribute(string name) => _attributes.Has(name);

    /// <summary>Reads the attribute that <see cref="HasAttribute"/> has just found.</summary>
    public T ReadAttribute<T>(string name, SimpleType<T> type) => _attributes.Read(name, type);

    /// <summary>Reads the attributes of the current element that only its wildcard takes.</summary>
    public List<XAttribute> ReadOtherAttributes() => _attributes.ReadOthers();
}
