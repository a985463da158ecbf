using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes the attributes that an element's type does not declare: those of its wildcard, and whatever else its old tag has.</summary>
internal sealed class UndeclaredAttributes(WritePass pass, AttributeText text)
{
    // What the class's list for a wildcard holds. Each is null once it is written.
    private OrderedDictionary<XName, string?>? _others;

    /// <summary>Takes the wildcard's attributes for the current tag.</summary>
    public void Begin()
    {
        _others = null;
        if (pass.Pending.Others is { Count: > 0 } attributes)
        {
            Take(attributes);
        }
    }

    /// <summary>Keeps, changes or drops an attribute of the old tag.</summary>
    public void Revise(WriteFrame frame, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> written = attribute.Name(frame.OldText);
        if (NamespaceScope.IsDeclaration(written))
        {
            ReviseDeclaration(frame, attribute);
            return;
        }

        (string prefix, string local) = (NamespaceScope.PrefixIn(written), Encoding.UTF8.GetString(NamespaceScope.LocalIn(written)));
        string? uri = prefix.Length == 0 ? "" : frame.Basis.Text!.PrefixesAt(frame.Old.Start + 1).UriOf(prefix);
        XName? name = uri is not null && NameType.IsNCName(local) ? XName.Get(local, uri) : null;
        bool isHint = new QualifiedAttribute(0, uri, local).IsSchemaHint;
        bool isListed =
            name is not null && pass.Pending.Others is not null && AttributeInfo.WildcardOf(frame.Attributes) is not null && !isHint;
        if (isListed || (name is not null && _others?.ContainsKey(name) == true))
        {
            ReviseListed(frame, attribute, name!);
        }
        else
        {
            KeepUnlisted(frame, attribute, name, isHint);
        }
    }

    /// <summary>Adds what the old tag did not have.</summary>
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

    private void Take(List<XAttribute> attributes)
    {
        _others = [];
        foreach (XAttribute attribute in attributes.OfType<XAttribute>().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            Fault? fault = _others.TryAdd(attribute.Name, attribute.Value)
                ? StringType.FindIllegal(attribute.Value)
                : new Fault(XmlRules.Malformed, "the list has it twice") { IsFatal = true };
            pass.ReportAttribute(fault, attribute.Name.LocalName);
        }

        foreach (XAttribute attribute in attributes.OfType<XAttribute>())
        {
            BringPrefixes(attribute);
        }
    }

    private void BringPrefixes(XAttribute attribute)
    {
        if (attribute.Name.Namespace == XNamespace.Xmlns)
        {
            Bind(attribute.Name.LocalName, attribute.Value, attribute);
        }
        else if (attribute.Annotation<Prefixes>() is { } home)
        {
            foreach (string prefix in Prefixes.MentionedIn(attribute.Value))
            {
                Bind(prefix, home.UriOf(prefix), attribute);
            }
        }
    }

    // A prefix that is in force stays as it is, since the names in and below this tag may use it.
    private void Bind(string prefix, string? uri, XAttribute attribute)
    {
        if (uri is null || StringType.FindIllegal(uri) is not null || pass.Namespaces.UriOf(prefix) == uri)
        {
            return;
        }

        if (pass.Namespaces.UriOf(prefix) is not null || !pass.Namespaces.TryBind(prefix, uri))
        {
            string cause = $"the prefix '{prefix}' means another namespace here than {Wording.Quote(uri)}; use another prefix";
            pass.ReportAttribute(new Fault(XmlRules.ContentDropped, cause) { Severity = Severity.Warning }, attribute.Name.LocalName);
        }
    }

    private void ReviseDeclaration(WriteFrame frame, in AttributeSpan attribute)
    {
        if (frame.Reuse != Reuse.Text)
        {
            return;
        }

        if (pass.Namespaces.DropsDefault && attribute.Name(frame.OldText).SequenceEqual("xmlns"u8))
        {
            text.Replace(frame, attribute, []);
        }
        else
        {
            text.Copy(frame, attribute);
        }
    }

    private void ReviseListed(WriteFrame frame, in AttributeSpan attribute, XName name)
    {
        if (frame.Reuse != Reuse.Text || _others?.GetValueOrDefault(name) is not { } value)
        {
            return;
        }

        _others[name] = null;
        byte[] now = Encoding.UTF8.GetBytes(value);
        if (attribute.Value(frame.OldText).SequenceEqual(now))
        {
            text.Copy(frame, attribute);
        }
        else
        {
            text.Replace(frame, attribute, now);
        }

        Judge(frame, name, Encoding.UTF8.GetString(attribute.Name(frame.OldText)), now);
    }

    private void KeepUnlisted(WriteFrame frame, in AttributeSpan attribute, XName? name, bool isHint)
    {
        ReadOnlySpan<byte> value = attribute.Value(frame.OldText);
        string? inTables = name is null ? null : NameInTables(name);
        AttributeInfo[] narrower =
            frame.OldInstance is { Narrower: not null, Type.Content: var (_, attributes) } && frame.TypeName is not null ? attributes : [];
        bool isNarrowers = name is not null && narrower.Any(info => info.Name == inTables || info.Wildcard is not null);

        // The file already had it, so it is no new error if a restriction forbids it.
        if (frame.Reuse == Reuse.Text)
        {
            text.Copy(frame, attribute);
            _ = inTables is null ? null : pass.Pending.Take(inTables);
        }
        else if (isNarrowers)
        {
            text.Add(pass.Namespaces.AttributeName(name!.NamespaceName, name.LocalName), value);
        }

        if (Array.Find(narrower, info => info.Name == inTables)?.Type is { } type && pass.Identity.Wants(type.Traits))
        {
            pass.Identity.Note(frame, type, value, inTables, pass.Output.Length);
        }
        else if (!isNarrowers && !isHint)
        {
            pass.NoteUnknown($"the attribute {Wording.Quote(attribute.Name(frame.OldText))}");
        }
    }

    private void AddNew(WriteFrame frame)
    {
        // A property that a restriction has taken away must not be lost in silence.
        foreach (PendingAttribute value in pass.Pending.Waiting())
        {
            pass.ReportAttribute(
                new Fault(XmlRules.UnknownAttribute, "this type does not allow it; set it to null") { IsFatal = true },
                value.Name
            );
        }

        foreach ((XName name, string? value) in _others?.Where(pair => pair.Value is not null) ?? [])
        {
            bool isTaken =
                Array.Exists(frame.Attributes, info => info.Name == NameInTables(name))
                || new QualifiedAttribute(0, name.NamespaceName, name.LocalName).IsTypeOrNil;
            if (isTaken)
            {
                pass.ReportAttribute(
                    new Fault(XmlRules.Malformed, "the class itself writes it; take it out of the list") { IsFatal = true },
                    name.LocalName
                );
                continue;
            }

            string written = pass.Namespaces.AttributeName(name.NamespaceName, name.LocalName);
            text.Add(written, Encoding.UTF8.GetBytes(value!));
            Judge(frame, name, written, Encoding.UTF8.GetBytes(value!));
        }
    }

    // The location alone stands for the pair of it and the root's namespace.
    private void AddSchemaLocation(WriteFrame frame, string location)
    {
        string uri = frame.Declaration.Prefix.Length == 0 ? "" : pass.Schema!.UriOf(frame.Declaration.Prefix);
        bool isPairs = uri.Length > 0 && location.Trim().Contains(' ');
        XName name = XName.Get(uri.Length == 0 ? "noNamespaceSchemaLocation" : "schemaLocation", Prefixes.InstanceNamespace);
        if (_others?.ContainsKey(name) != true)
        {
            // By custom, its prefix is declared right before it.
            if (pass.Namespaces.Scope.PrefixOf(Prefixes.InstanceNamespace) is null && pass.Namespaces.UriOf("xsi") is null)
            {
                pass.Namespaces.Note("xsi", Prefixes.InstanceNamespace);
                text.Add("xmlns:xsi", Encoding.UTF8.GetBytes(Prefixes.InstanceNamespace));
            }

            string written = pass.Namespaces.AttributeName(name.NamespaceName, name.LocalName);
            text.Add(written, Encoding.UTF8.GetBytes(uri.Length == 0 || isPairs ? location : $"{uri} {location}"));
        }
    }

    private string NameInTables(XName name) =>
        name.Namespace == XNamespace.None ? name.LocalName : pass.Names.NameOf(name.NamespaceName, name.LocalName);

    private void Judge(WriteFrame frame, XName name, string written, ReadOnlySpan<byte> value)
    {
        if (new QualifiedAttribute(0, name.NamespaceName, name.LocalName).IsSchemaHint)
        {
            return;
        }

        Fault? fault = OtherAttributes.CheckName(
            frame,
            pass.Schema,
            NameInTables(name),
            name.NamespaceName,
            written,
            out ILexicalType? type
        );
        fault ??= OtherAttributes.CheckValue(type, written, value);
        pass.ReportUnlessOld(fault);
        if (fault is null && type is not null)
        {
            pass.Identity.Note(frame, type, value, NameInTables(name), pass.Output.Length);
        }
    }
}
