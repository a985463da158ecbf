using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

// The attributes that the type does not declare: xsi:type, xsi:nil, and those of its wildcard.
internal sealed partial class StartTagWriter
{
    // Null unless the class has a list for them. Each is null once it is written.
    private OrderedDictionary<XName, string?>? _others;
    private bool _hasType;
    private bool _hasNil;

    /// <summary>Takes the wildcard's attributes for the next tag.</summary>
    public void SetOthers(IEnumerable<XAttribute?> attributes)
    {
        _others ??= [];
        foreach (XAttribute attribute in attributes.OfType<XAttribute>().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            Fault? fault = _others.TryAdd(attribute.Name, attribute.Value)
                ? StringType.FindIllegal(attribute.Value)
                : new Fault(XmlRules.Malformed, "the list has it twice") { IsFatal = true };
            Report(fault, attribute.Name.LocalName);
        }
    }

    // Gives false if an attribute of the basis has to go, and else any new text for it.
    private bool KeepsUndeclared(ReadOnlySpan<byte> written, ReadOnlySpan<byte> text, bool hasWildcard, out byte[]? replacement)
    {
        replacement = null;
        string prefix = NamespaceScope.PrefixIn(written);
        string local = Encoding.UTF8.GetString(NamespaceScope.LocalIn(written));
        var attribute = new QualifiedAttribute(0, prefix.Length == 0 ? "" : namespaces.UriOf(prefix), local);
        _hasType |= attribute.IsInstance("type");
        _hasNil |= attribute.IsInstance("nil");
        if (attribute.IsInstance("nil") && _frame.IsNil != layout.Map![_frame.Basis].Is(NodeTraits.Nil))
        {
            replacement = [.. "true"u8];
            return _frame.IsNil;
        }

        if (
            _others is null
            || !hasWildcard
            || attribute is { Uri: null } or { IsSchemaHint: true } or { IsTypeOrNil: true }
            || !NameType.IsNCName(local)
        )
        {
            // The file already had it, so it is no new error if a restriction forbids it.
            Pending.RemoveAll(value =>
                attribute.Uri is not null && value.Name == (prefix.Length == 0 ? local : root.Schema?.NameOf(attribute.Uri, local))
            );
            return true;
        }

        if (_others.GetValueOrDefault(XName.Get(local, attribute.Uri)) is not { } value)
        {
            return false;
        }

        _others[XName.Get(local, attribute.Uri)] = null;
        replacement = value == Encoding.UTF8.GetString(text) ? null : Encoding.UTF8.GetBytes(value);
        return true;
    }

    private void AddInstanceAttributes()
    {
        if (_frame.TypeName is { } type && !_hasType)
        {
            (string prefix, string local) = Prefixes.Split(type);
            string name = Prefixes.Join(namespaces.PrefixFor(Schema.UriOf(prefix)), local);
            Add(namespaces.AttributeName(Prefixes.InstanceNamespace, "type"), Encoding.UTF8.GetBytes(name));
        }

        if (_frame.IsNil && !_hasNil)
        {
            Add(namespaces.AttributeName(Prefixes.InstanceNamespace, "nil"), "true"u8);
        }
    }

    private void AddOthers(AttributeInfo[] declared, bool isNew)
    {
        // A property that a restriction has taken away must not be lost in silence.
        foreach (PendingAttribute value in Pending)
        {
            if (AttributeInfo.Find(declared, Encoding.UTF8.GetBytes(value.Name)) is null)
            {
                Report(new Fault(XmlRules.UnknownAttribute, "this type does not allow it; set it to null") { IsFatal = true }, value.Name);
            }
        }

        if (isNew && _frame.TypeName is not null && _frame.FindKept(null)?.Attributes is { } kept)
        {
            SetOthers(
                kept.Where(attribute =>
                    _others?.ContainsKey(attribute.Name) != true
                    && !Array.Exists(declared, info => info.Name == Schema.NameOf(attribute.Name.NamespaceName, attribute.Name.LocalName))
                )
            );
        }

        if (_others is not null)
        {
            AddOthers(_others);
        }
    }

    private void AddOthers(OrderedDictionary<XName, string?> others)
    {
        foreach ((XName name, string? value) in others.Where(pair => pair.Value is not null))
        {
            Add(namespaces.AttributeName(name.NamespaceName, name.LocalName), Encoding.UTF8.GetBytes(value!));
        }
    }
}
