using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

// Reads and checks the attributes of the current start tag.
public sealed partial class BindingReader
{
    private List<QualifiedAttribute>? QualifiedAttributes =>
        _tokens.Namespaces is { } scope && scope.TagStart == _tokens.Start ? scope.Attributes : null;

    /// <summary>Whether the current element has the attribute, or a default for it.</summary>
    public bool HasAttribute(string name) => (_tokens.Attributes.Count > 0 && FindAttribute(name) >= 0) || DefaultOf(name) is not null;

    /// <summary>Reads an attribute that <see cref="HasAttribute"/> has found.</summary>
    public T ReadAttribute<T>(string name, SimpleType<T> type)
    {
        int index = FindAttribute(name);
        ReadOnlySpan<byte> text = index < 0 ? DefaultOf(name) : _tokens.Attributes[index].Value(_tokens.Text);
        T value;
        Fault? fault =
            _identity is null && type.Traits == TextTraits.None
                ? type.Parse(text, out value)
                : ParseInContext(type, text, name, index, out value);
        if (fault is not null && index >= 0)
        {
            KeepIfInexact(fault, name, text);
            ReportAttribute(fault, name, _tokens.Attributes[index]);
        }

        return value;
    }

    /// <summary>Reads the attributes of the current element that only its wildcard takes.</summary>
    public List<XAttribute> ReadOtherAttributes() => AttributesBeyond(_frame.Attributes);

    private Fault? ParseInContext<T>(SimpleType<T> type, ReadOnlySpan<byte> text, string name, int index, out T value)
    {
        using var prefixes = new PrefixLoan(index < 0 ? null : this);
        Fault? fault = type.Parse(text, out value);
        if (fault is not { Severity: Severity.Error })
        {
            NoteIdentity(type, text, name, index < 0 ? _tokens.Start : _tokens.Attributes[index].ValueStart);
        }

        return fault;
    }

    private byte[]? DefaultOf(string name)
    {
        foreach (AttributeInfo info in _frame.Attributes)
        {
            if (info.Implied is not null && info.Name == name)
            {
                return info.Implied;
            }
        }

        return null;
    }

    private int FindAttribute(string name)
    {
        if (name.Contains(':'))
        {
            return FindQualifiedAttribute(name);
        }

        Span<byte> room = name.Length <= 64 ? stackalloc byte[3 * 64] : new byte[3 * name.Length];
        return FindAttribute(room[..Encoding.UTF8.GetBytes(name, room)]);
    }

    private int FindAttribute(ReadOnlySpan<byte> name)
    {
        for (int index = 0; index < _tokens.Attributes.Count; index++)
        {
            if (_tokens.Attributes[index].Name(_tokens.Text).SequenceEqual(name))
            {
                return index;
            }
        }

        return -1;
    }

    private int FindQualifiedAttribute(string name) => QualifiedAttributes?.Find(attribute => NameOf(attribute) == name)?.Index ?? -1;

    private string? NameOf(QualifiedAttribute attribute) =>
        attribute.Uri is null ? null : _root.Schema?.NameOf(attribute.Uri, attribute.Local);

    private void CheckAttributes()
    {
        if (_frame.Particulars?.NarrowerAttributes is not null)
        {
            return;
        }

        int known = 0;
        foreach (AttributeInfo info in _frame.Attributes)
        {
            if ((info.IsQualified ? FindQualifiedAttribute(info.Name) : FindAttribute(info.Utf8Name)) is >= 0 and int index)
            {
                known++;
                CheckUnbound(info, _tokens.Attributes[index]);
            }
            else if (info.IsRequired)
            {
                Report(info.Missing(), _tokens.Start);
            }
            else if (info.IsCount && _untypedDepth == 0)
            {
                _frame.Keep(info.Name, KeptValue.Absent);
            }
            else if (info.IsFixed && _identity is not null)
            {
                NoteIdentity(info.Type!, info.Implied, info.Name, _tokens.Start);
            }
        }

        if (known < _tokens.Attributes.Count)
        {
            CheckUndeclared();
        }
    }

    private void CheckUnbound(AttributeInfo info, AttributeSpan attribute)
    {
        if (info.Type is null)
        {
            return;
        }

        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        _frame.Count = info.IsCount ? DeclaredCount.Parse(text) : _frame.Count;
        if (info.Check(text) is { } fault)
        {
            ReportAttribute(fault with { IsFatal = false }, info.Name, attribute);
        }
        else if (_identity is not null || info.Type.Traits != TextTraits.None)
        {
            NoteIdentity(info.Type, text, info.Name, attribute.ValueStart);
        }
    }

    private void CheckUndeclared()
    {
        int nextQualified = 0;
        foreach (AttributeSpan attribute in _tokens.Attributes)
        {
            ReadOnlySpan<byte> name = attribute.Name(_tokens.Text);
            if (NamespaceScope.IsDeclaration(name))
            {
                if (name.SequenceEqual("xmlns"u8) && attribute.ValueEnd > attribute.ValueStart && IgnoresNamespaces)
                {
                    string found = Wording.Quote(attribute.RawValue(_tokens.Text));
                    Report(
                        new Fault(XmlRules.Namespace, $"found the namespace {found}, expected none; remove the xmlns attribute"),
                        attribute.NameStart
                    );
                }
            }
            else if (
                (name.Contains((byte)':') ? QualifiedAttributes![nextQualified++] : null) is var qualified
                && !IsDeclared(_frame.Attributes, name, qualified)
            )
            {
                CheckOther(attribute, qualified);
            }
        }
    }

    private bool IsDeclared(AttributeInfo[] declared, ReadOnlySpan<byte> name, QualifiedAttribute? qualified) =>
        qualified is null
            ? AttributeInfo.Find(declared, name) is not null
            : qualified.IsSchemaHint
                || (qualified.IsTypeOrNil && _frame.Particulars is not null)
                || AttributeInfo.Find(declared, Encoding.UTF8.GetBytes(NameOf(qualified) ?? "")) is not null;

    private void CheckOther(AttributeSpan attribute, QualifiedAttribute? qualified)
    {
        string written = Encoding.UTF8.GetString(attribute.Name(_tokens.Text));
        Wildcard? wildcard = AttributeInfo.WildcardOf(_frame.Attributes);
        string? name = qualified is null ? written : NameOf(qualified);
        if (name is null || wildcard?.Allows(qualified?.Uri ?? "") != true)
        {
            string text = $"the schema has no attribute {Wording.Quote(written)} on <{_frame.Declaration.Name}>; remove it";
            Report(new Fault(XmlRules.UnknownAttribute, text), attribute.NameStart);
            return;
        }

        using var prefixes = new PrefixLoan(this);
        ReadOnlySpan<byte> value = attribute.Value(_tokens.Text);
        ILexicalType? type = wildcard.Processing == Processing.Skip ? null : Schema.FindAttribute(name);
        if (type is null && wildcard.Processing == Processing.Strict)
        {
            string text = $"the schema does not declare the attribute {Wording.Quote(written)}, and allows only declared ones here";
            Report(new Fault(XmlRules.UnknownAttribute, text), attribute.NameStart);
        }
        else if (type?.Check(value) is { Severity: Severity.Error } fault)
        {
            ReportAttribute(fault with { IsFatal = false }, written, attribute);
        }
        else
        {
            NoteIdentity(type ?? XsdTypes.String, value, name, attribute.ValueStart);
        }
    }

    private List<XAttribute> AttributesBeyond(AttributeInfo[] declared)
    {
        List<XAttribute> others = [];
        int nextQualified = 0;
        foreach (AttributeSpan attribute in _faults.FatalCount > _frame.FaultsBefore.Fatal ? [] : _tokens.Attributes)
        {
            ReadOnlySpan<byte> name = attribute.Name(_tokens.Text);
            if (NamespaceScope.IsDeclaration(name))
            {
                continue;
            }

            QualifiedAttribute? qualified = name.Contains((byte)':') ? QualifiedAttributes![nextQualified++] : null;
            if (qualified is not { Uri: null } && !IsDeclared(declared, name, qualified))
            {
                XName expanded = UntypedBuilder.NameOf(name, _tokens.Namespaces?.Current, isAttribute: true);
                others.Add(new XAttribute(expanded, Encoding.UTF8.GetString(attribute.Value(_tokens.Text))));
            }
        }

        return others;
    }

    private void ReportAttribute(Fault? fault, string name, AttributeSpan attribute)
    {
        if (fault is not null)
        {
            Report(fault with { Item = $"attribute {name}" }, attribute.ValueStart);
        }
    }
}
