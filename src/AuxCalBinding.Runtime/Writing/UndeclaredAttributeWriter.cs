using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes the attributes that an element's type does not declare: those for its xs:anyAttribute wildcard, and any others that its source
/// tag has.
/// </summary>
internal sealed class UndeclaredAttributeWriter(WritePass pass, AttributeTextWriter attributeText)
{
    // The values in the object's list of wildcard attributes. Each is set to null once it has been written.
    private OrderedDictionary<XName, string?>? _wildcardValues;

    /// <summary>The names in the object's list of wildcard attributes.</summary>
    public IEnumerable<XName> ListedNames => _wildcardValues?.Keys ?? Enumerable.Empty<XName>();

    /// <summary>Whether the object has a list for its wildcard attributes.</summary>
    public bool HasWildcardList(WriteFrame frame) =>
        pass.Pending.WildcardAttributes is not null && AttributeInfo.FindWildcard(frame.Attributes) is not null;

    /// <summary>Returns the name of an undeclared source attribute if it is dropped unless the list has it, and otherwise null.</summary>
    public XName? GetListedName(WriteFrame frame, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> written = attribute.Name(frame.SourceBytes);
        XName? name = HasWildcardList(frame) && !NamespaceReader.IsDeclaration(written) ? ResolveName(frame, written) : null;
        return name?.NamespaceName == PrefixScope.InstanceNamespace ? null : name;
    }

    /// <summary>Starts a new tag, and takes over the pending wildcard attributes.</summary>
    public void Begin()
    {
        _wildcardValues = null;
        if (pass.Pending.WildcardAttributes is { Count: > 0 } attributes)
        {
            LoadWildcardAttributes(attributes);
        }
    }

    /// <summary>Copies, rewrites or drops an undeclared attribute of the source tag.</summary>
    public void WriteSourceAttribute(WriteFrame frame, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> written = attribute.Name(frame.SourceBytes);
        if (NamespaceReader.IsDeclaration(written))
        {
            WriteSourceNamespaceDeclaration(frame, attribute);
            return;
        }

        XName? name = ResolveName(frame, written);
        bool isSchemaHint = name is not null && new QualifiedAttribute(0, name.NamespaceName, name.LocalName).IsSchemaLocation;
        bool isListed = name is not null && HasWildcardList(frame) && !isSchemaHint;
        if (isListed || (name is not null && _wildcardValues?.ContainsKey(name) == true))
        {
            WriteListedAttribute(frame, attribute, name!);
        }
        else
        {
            WriteUnlistedAttribute(frame, attribute, name, isSchemaHint);
        }
    }

    /// <summary>Writes the wildcard attributes that the source tag did not have, and the schema location of a new document.</summary>
    public void Finish(WriteFrame frame)
    {
        if (!pass.Pending.IsEmpty)
        {
            AddNew(frame);
        }

        if (frame.Parent is null && pass.Layout.SchemaLocation is { } location)
        {
            AddSchemaLocation(frame, location);
        }
    }

    // Returns null if the name is malformed, or its prefix is not declared.
    private static XName? ResolveName(WriteFrame frame, ReadOnlySpan<byte> written)
    {
        string prefix = NamespaceReader.GetPrefix(written);
        string local = Encoding.UTF8.GetString(NamespaceReader.GetLocalName(written));
        string? uri = prefix.Length == 0 ? "" : frame.Source.Text!.PrefixesAt(frame.SourceNode.Start + 1).LookupNamespace(prefix);
        return uri is not null && TokenType.IsNCName(local) ? XName.Get(local, uri) : null;
    }

    private void LoadWildcardAttributes(List<XAttribute> attributes)
    {
        _wildcardValues = [];
        pass.Log.RequireValidation();
        foreach (XAttribute attribute in attributes.OfType<XAttribute>().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            bool isFirst = _wildcardValues.TryAdd(attribute.Name, attribute.Value);
            Diagnostic? diagnostic = isFirst
                ? StringType.ValidateCharacters(attribute.Value)
                : new Diagnostic(XmlRules.Malformed, "the list contains this attribute twice") { IsFatal = true };
            pass.Log.ReportAttribute(diagnostic, attribute.Name.LocalName);
        }

        foreach (XAttribute attribute in attributes.OfType<XAttribute>())
        {
            DeclarePrefixes(attribute);
        }
    }

    // Declares the prefix that an xmlns attribute in the list asks for, or those that a loaded attribute's value may use.
    private void DeclarePrefixes(XAttribute attribute)
    {
        if (attribute.Name.Namespace == XNamespace.Xmlns)
        {
            DeclarePrefix(attribute.Name.LocalName, attribute.Value, attribute);
        }
        else if (attribute.Annotation<PrefixScope>() is { } sourceScope)
        {
            foreach (string prefix in PrefixScope.FindPossiblePrefixes(attribute.Value))
            {
                DeclarePrefix(prefix, sourceScope.LookupNamespace(prefix), attribute);
            }
        }
    }

    // A prefix that is already in scope is not bound again, because the names in and below this tag may use it.
    private void DeclarePrefix(string prefix, string? uri, XAttribute attribute)
    {
        if (uri is null || StringType.ValidateCharacters(uri) is not null || pass.Namespaces.LookupNamespace(prefix) == uri)
        {
            return;
        }

        if (pass.Namespaces.LookupNamespace(prefix) is not null || !pass.Namespaces.TryBind(prefix, uri))
        {
            string cause = $"the prefix '{prefix}' means another namespace here than {MessageText.Quote(uri)}; use another prefix";
            pass.Log.ReportAttribute(
                new Diagnostic(XmlRules.ContentDropped, cause) { Severity = Severity.Warning },
                attribute.Name.LocalName
            );
        }
    }

    private void WriteSourceNamespaceDeclaration(WriteFrame frame, in AttributeSpan attribute)
    {
        if (frame.Reuse != Reuse.Text)
        {
            return;
        }

        if (pass.Namespaces.RemovesDefaultNamespace && attribute.Name(frame.SourceBytes).SequenceEqual("xmlns"u8))
        {
            attributeText.Replace(frame, attribute, []);
        }
        else
        {
            attributeText.Copy(frame, attribute);
        }
    }

    // For a source attribute that the object's list of wildcard attributes is responsible for. It is dropped if the list no longer has
    // it.
    private void WriteListedAttribute(WriteFrame frame, in AttributeSpan attribute, XName name)
    {
        if (_wildcardValues?.GetValueOrDefault(name) is not { } value)
        {
            return;
        }

        if (frame.Reuse != Reuse.Text)
        {
            // The list also holds the loaded attributes that the wildcard does not allow. A new document leaves those out.
            if (UndeclaredAttributeRules.CheckName(frame, pass.Schema, GetSchemaName(name), name.NamespaceName, "", out _) is not null)
            {
                _wildcardValues[name] = null;
                pass.Log.WarnOfDroppedContent($"the attribute {MessageText.Quote(attribute.Name(frame.SourceBytes))}");
            }

            return;
        }

        _wildcardValues[name] = null;
        byte[] currentValue = Encoding.UTF8.GetBytes(value);
        if (attribute.Value(frame.SourceBytes).SequenceEqual(currentValue))
        {
            attributeText.Copy(frame, attribute);
        }
        else
        {
            attributeText.Replace(frame, attribute, currentValue);
        }
    }

    // For a source attribute that the model does not hold: a schema location, an attribute of the type that the xsi:type names, or an
    // unknown one.
    private void WriteUnlistedAttribute(WriteFrame frame, in AttributeSpan attribute, XName? name, bool isSchemaHint)
    {
        string? schemaName = name is null ? null : GetSchemaName(name);
        if (frame.Reuse == Reuse.Text)
        {
            attributeText.Copy(frame, attribute);

            // A restriction may prohibit the attribute although a property holds it. It has been copied, so its value is not lost.
            if (schemaName is not null)
            {
                pass.Pending.Take(schemaName);
            }

            return;
        }

        bool belongsToXsiType =
            name is not null
            && frame is { TypeName: not null, SourceXsiAttributes: { NarrowerType: not null, Type.Content: { } content } }
            && content.Attributes.Any(info => info.Name == schemaName || info.Wildcard is not null);
        if (belongsToXsiType)
        {
            attributeText.Add(pass.Namespaces.GetAttributeName(name!.NamespaceName, name.LocalName), attribute.Value(frame.SourceBytes));
        }
        else if (!isSchemaHint)
        {
            pass.Log.WarnOfDroppedContent($"the attribute {MessageText.Quote(attribute.Name(frame.SourceBytes))}");
        }
    }

    private void AddNew(WriteFrame frame)
    {
        // An attribute that is still pending has been removed by a restriction. Its value cannot be written, which must not pass
        // unnoticed.
        foreach (PendingAttribute value in pass.Pending.EnumerateWaiting())
        {
            var diagnostic = new Diagnostic(XmlRules.UnknownAttribute, "this type does not allow it; set it to null") { IsFatal = true };
            pass.Log.ReportAttribute(diagnostic, value.Name);
        }

        foreach ((XName name, string? value) in _wildcardValues?.Where(pair => pair.Value is not null) ?? [])
        {
            bool isWrittenByClass =
                Array.Exists(frame.Attributes, info => info.Name == GetSchemaName(name))
                || new QualifiedAttribute(0, name.NamespaceName, name.LocalName).IsTypeOrNil;
            if (isWrittenByClass)
            {
                const string Message = "the class itself writes this attribute; take it out of the list";
                pass.Log.ReportAttribute(new Diagnostic(XmlRules.Malformed, Message) { IsFatal = true }, name.LocalName);
                continue;
            }

            string written = pass.Namespaces.GetAttributeName(name.NamespaceName, name.LocalName);
            attributeText.Add(written, Encoding.UTF8.GetBytes(value!));
        }
    }

    // xsi:schemaLocation needs pairs of a namespace and a location. A single location is paired with the root's namespace.
    private void AddSchemaLocation(WriteFrame frame, string location)
    {
        string uri = frame.Declaration.Prefix.Length == 0 ? "" : pass.Schema!.GetUri(frame.Declaration.Prefix);
        bool hasPairs = uri.Length > 0 && location.Trim().Contains(' ');
        XName name = XName.Get(uri.Length == 0 ? "noNamespaceSchemaLocation" : "schemaLocation", PrefixScope.InstanceNamespace);
        if (_wildcardValues?.ContainsKey(name) != true)
        {
            // By convention, the xsi prefix is declared directly before the attribute.
            if (pass.Namespaces.Scope.LookupPrefix(PrefixScope.InstanceNamespace) is null && pass.Namespaces.LookupNamespace("xsi") is null)
            {
                pass.Namespaces.RecordDeclaration("xsi", PrefixScope.InstanceNamespace);
                attributeText.Add("xmlns:xsi", Encoding.UTF8.GetBytes(PrefixScope.InstanceNamespace));
            }

            string written = pass.Namespaces.GetAttributeName(name.NamespaceName, name.LocalName);
            attributeText.Add(written, Encoding.UTF8.GetBytes(uri.Length == 0 || hasPairs ? location : $"{uri} {location}"));
        }
    }

    private string GetSchemaName(XName name) =>
        name.Namespace == XNamespace.None ? name.LocalName : pass.Names.GetSchemaName(name.NamespaceName, name.LocalName);
}
