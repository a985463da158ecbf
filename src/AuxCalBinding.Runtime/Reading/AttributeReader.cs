using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Reads and checks the attributes of the current start tag.</summary>
internal sealed class AttributeReader(ReadPass pass, RecentStrings strings)
{
    private readonly XmlTokenizer _tokens = pass.Tokens;

    // The generated reader asks for each attribute twice in a row.
    private int _askedIndex;
    private byte[]? _askedDefault;

    // The start tag that was last found to have all of some declared attributes, in their order.
    private (int TagStart, AttributeInfo[]? Declared) _orderly;

    /// <inheritdoc cref="BindingReader.HasAttribute"/>
    public bool Has(string name)
    {
        AttributeInfo[] declared = pass.Frame.Attributes;
        int asked = 0;
        while (asked < declared.Length && !ReferenceEquals(declared[asked].Name, name))
        {
            asked++;
        }

        if (asked < declared.Length && _orderly.TagStart == _tokens.Start && _orderly.Declared == declared)
        {
            _askedIndex = asked;
            return true;
        }

        // Equal literals are one object, but code for a restriction may also ask for what only its base declares.
        AttributeInfo info = asked < declared.Length ? declared[asked] : Search(name);
        _askedIndex = _tokens.Attributes.Count == 0 ? -1 : Find(info, asked);
        if (_askedIndex < 0)
        {
            _askedDefault = info.Implied;
        }

        return _askedIndex >= 0 || info.Implied is not null || (info.IsRequired && pass.IsLenient);
    }

    /// <inheritdoc cref="BindingReader.ReadAttribute"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Read<T>(string name, SimpleType<T> type)
    {
        if (_askedIndex < 0)
        {
            return _askedDefault is { } implied ? ReadDefault(name, type, implied) : type.Placeholder;
        }

        ref AttributeSpan attribute = ref CollectionsMarshal.AsSpan(_tokens.Attributes)[_askedIndex];
        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        T value;
        Fault? fault =
            pass.Identity.IsInScope || type.Traits != TextTraits.None
                ? ParseInContext(type, text, name, attribute.ValueStart, pass.Scope, out value)
                : strings.Parse(type, text, out value);
        if (fault is not null)
        {
            pass.Keeps(fault, attribute.ValueStart);
            pass.ReportAttribute(fault, name, attribute);
        }

        return value;
    }

    /// <inheritdoc cref="BindingReader.ReadOtherAttributes"/>
    public List<XAttribute> ReadOthers()
    {
        List<XAttribute> others = [];
        foreach (
            (AttributeSpan attribute, QualifiedAttribute? qualified) in pass.IsSound && _tokens.Attributes.Count > 0 ? Undeclared() : []
        )
        {
            if (qualified is not { Uri: null })
            {
                XName name = UntypedBuilder.NameOf(attribute.Name(_tokens.Text), pass.Scope, isAttribute: true);
                others.Add(new XAttribute(name, Encoding.UTF8.GetString(attribute.Value(_tokens.Text))));

                // Its value may be a qualified name, which must mean the same wherever the attribute goes.
                others[^1].AddAnnotation(pass.Scope);
            }
        }

        return others;
    }

    /// <summary>Checks what no property reads: that the required attributes are there, the counts and constants, and the undeclared.</summary>
    public void Check()
    {
        ReadFrame frame = pass.Frame;
        if ((frame.Attributes.Length == 0 && _tokens.Attributes.Count == 0) || frame.Particulars is { HasCheckedAttributes: true })
        {
            return;
        }

        (int known, bool isOrderly) = (0, true);
        foreach (AttributeInfo info in frame.Attributes)
        {
            if (Find(info, known) is >= 0 and int index)
            {
                isOrderly &= index == known++;
                if (info.Type is not null)
                {
                    CheckUnbound(info, _tokens.Attributes[index]);
                }
            }
            else if (info.IsRequired || info.Type is not null)
            {
                NoteAbsent(info);
            }
        }

        _orderly = isOrderly && known == frame.Attributes.Length ? (_tokens.Start, frame.Attributes) : default;
        if (known < _tokens.Attributes.Count)
        {
            CheckDeclarations();
            Undeclared().ForEach(other => CheckOther(other.Span, other.Qualified));
        }
    }

    private T ReadDefault<T>(string name, SimpleType<T> type, byte[] implied)
    {
        _ = ParseInContext(type, implied, name, _tokens.Start, null, out T value);
        return value;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Fault? ParseInContext<T>(SimpleType<T> type, ReadOnlySpan<byte> text, string name, int offset, Prefixes? scope, out T value)
    {
        using var prefixes = new PrefixLoan(scope);
        Fault? fault = type.Parse(text, out value);
        if (fault is not { Severity: Severity.Error } && !pass.Frame.IsMissing)
        {
            pass.Identity.Note(pass.Frame, type, text, name, offset);
        }

        return fault;
    }

    private AttributeInfo Search(string name) =>
        Array.Find(pass.Frame.Attributes, info => info.Name == name) ?? AttributeInfo.Optional(name);

    // Most files have their attributes in the order of the schema.
    private int Find(AttributeInfo info, int likely)
    {
        if (info.IsQualified)
        {
            return FindQualified(info.Name);
        }

        ReadOnlySpan<byte> text = _tokens.Text;
        ReadOnlySpan<AttributeSpan> attributes = CollectionsMarshal.AsSpan(_tokens.Attributes);
        if (likely < attributes.Length && attributes[likely].Name(text).SequenceEqual(info.Utf8Name))
        {
            return likely;
        }

        for (int index = 0; index < attributes.Length; index++)
        {
            if (attributes[index].Name(text).SequenceEqual(info.Utf8Name))
            {
                return index;
            }
        }

        return -1;
    }

    private int FindQualified(string name) => pass.QualifiedAttributes?.Find(attribute => NameOf(attribute) == name)?.Index ?? -1;

    private string? NameOf(QualifiedAttribute attribute) =>
        attribute.Uri is null || pass.Schema is null ? null : pass.Names.NameOf(attribute.Uri, attribute.Local);

    private void NoteAbsent(AttributeInfo info)
    {
        if (info.IsRequired)
        {
            pass.Report(info.Missing(), _tokens.Start);
        }
        else if (info.IsCount)
        {
            pass.NoteParticular();
        }
        else if (info.IsFixed && pass.Identity.IsInScope)
        {
            pass.Identity.Note(pass.Frame, info.Type!, info.Implied, info.Name, _tokens.Start);
        }
    }

    private void CheckUnbound(AttributeInfo info, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        pass.Frame.Count = info.IsCount ? DeclaredCount.Parse(text) : pass.Frame.Count;
        using var prefixes = new PrefixLoan(info.Type!.Traits == TextTraits.None ? null : pass.Scope);
        if (info.Check(text) is { } fault)
        {
            pass.ReportAttribute(fault with { IsFatal = false }, info.Name, attribute);
        }
        else if (pass.Identity.Wants(info.Type.Traits))
        {
            pass.Identity.Note(pass.Frame, info.Type, text, info.Name, attribute.ValueStart);
        }
    }

    private void CheckDeclarations()
    {
        foreach (AttributeSpan attribute in pass.Names.IgnoresNamespaces ? _tokens.Attributes : [])
        {
            if (attribute.Name(_tokens.Text).SequenceEqual("xmlns"u8) && attribute.ValueEnd > attribute.ValueStart)
            {
                string text =
                    $"found the namespace {Wording.Quote(attribute.RawValue(_tokens.Text))}, expected none; remove the xmlns attribute";
                pass.Report(new Fault(XmlRules.Namespace, text), attribute.NameStart);
            }
        }
    }

    private List<OtherAttribute> Undeclared()
    {
        List<OtherAttribute> others = [];
        int nextQualified = 0;
        foreach (AttributeSpan attribute in _tokens.Attributes)
        {
            ReadOnlySpan<byte> name = attribute.Name(_tokens.Text);
            if (NamespaceScope.IsDeclaration(name))
            {
                continue;
            }

            QualifiedAttribute? qualified = name.Contains((byte)':') ? pass.QualifiedAttributes![nextQualified++] : null;
            if (!IsDeclared(name, qualified))
            {
                others.Add(new OtherAttribute(attribute, qualified));
            }
        }

        return others;
    }

    private bool IsDeclared(ReadOnlySpan<byte> name, QualifiedAttribute? qualified) =>
        qualified is null
            ? AttributeInfo.Find(pass.Frame.Attributes, name) is not null
            : qualified.IsSchemaHint
                || (qualified.IsTypeOrNil && pass.Frame.Particulars is not null)
                || AttributeInfo.Find(pass.Frame.Attributes, Encoding.UTF8.GetBytes(NameOf(qualified) ?? "")) is not null;

    private void CheckOther(AttributeSpan attribute, QualifiedAttribute? qualified)
    {
        string written = Encoding.UTF8.GetString(attribute.Name(_tokens.Text));
        string? name = qualified is null ? written : NameOf(qualified);
        pass.Report(
            OtherAttributes.CheckName(pass.Frame, pass.Schema, name, qualified?.Uri ?? "", written, out ILexicalType? type),
            attribute.NameStart
        );
        using var prefixes = new PrefixLoan(pass.Scope);
        ReadOnlySpan<byte> value = attribute.Value(_tokens.Text);
        if (OtherAttributes.CheckValue(type, written, value) is { } fault)
        {
            pass.Report(fault, attribute.ValueStart);
        }
        else if (type is not null)
        {
            pass.Identity.Note(pass.Frame, type, value, name, attribute.ValueStart);
        }
    }

    private sealed record OtherAttribute(AttributeSpan Span, QualifiedAttribute? Qualified);
}
