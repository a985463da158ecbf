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

/// <summary>Reads and validates the attributes of the current start tag.</summary>
internal sealed class AttributeReader(ReadPass pass, ShortStringCache strings)
{
    private readonly XmlTokenizer _tokens = pass.Tokens;

    // Generated code calls Has and then Read for each attribute, so Has keeps its result here: the attribute's index in the tag, or -1
    // and the default text if the tag does not have it.
    private int _foundIndex;
    private byte[]? _foundDefault;

    // The last start tag that had all its declared attributes in schema order. For that tag, Has needs no search.
    private (int TagStart, AttributeInfo[]? Declared) _tagInSchemaOrder;

    /// <inheritdoc cref="BindingReader.HasAttribute"/>
    public bool Has(string name)
    {
        // Equal string literals are one object, so comparing references finds every attribute that this type declares.
        AttributeInfo[] declared = pass.Frame.Attributes;
        int declaredIndex = 0;
        while (declaredIndex < declared.Length && !ReferenceEquals(declared[declaredIndex].Name, name))
        {
            declaredIndex++;
        }

        if (declaredIndex < declared.Length && _tagInSchemaOrder.TagStart == _tokens.Start && _tagInSchemaOrder.Declared == declared)
        {
            _foundIndex = declaredIndex;
            return true;
        }

        // The code for a restriction may also ask for an attribute that only its base type declares.
        AttributeInfo info = declaredIndex < declared.Length ? declared[declaredIndex] : FindDeclaration(name);
        _foundIndex = _tokens.Attributes.Count == 0 ? -1 : Find(info, declaredIndex);
        if (_foundIndex < 0)
        {
            _foundDefault = info.DefaultOrFixedText;
        }

        return _foundIndex >= 0 || info.DefaultOrFixedText is not null || (info.IsRequired && pass.IsLenient);
    }

    /// <inheritdoc cref="BindingReader.ReadAttribute"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Read<T>(string name, SimpleType<T> type)
    {
        if (_foundIndex < 0)
        {
            return _foundDefault is { } defaultText ? ReadDefault(name, type, defaultText) : type.Placeholder;
        }

        ref AttributeSpan attribute = ref CollectionsMarshal.AsSpan(_tokens.Attributes)[_foundIndex];
        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        T value;
        Diagnostic? diagnostic =
            pass.Identity.IsInScope || type.Traits != TextTraits.None
                ? ParseInContext(type, text, name, attribute.ValueStart, pass.Scope, out value)
                : strings.Parse(type, text, out value);
        pass.RecordTimeOffset(type, text);
        if (diagnostic is not null)
        {
            pass.RecordValueDiagnostic(diagnostic, attribute.ValueStart);
            pass.ReportAttribute(diagnostic, name, attribute);
        }

        return value;
    }

    /// <inheritdoc cref="BindingReader.ReadOtherAttributes"/>
    public List<XAttribute> ReadWildcardAttributes()
    {
        List<XAttribute> attributes = [];
        if (!pass.IsElementReadable || _tokens.Attributes.Count == 0)
        {
            return attributes;
        }

        foreach ((AttributeSpan attribute, QualifiedAttribute? qualified) in FindUndeclared())
        {
            bool hasUndeclaredPrefix = qualified is { Uri: null };
            if (!hasUndeclaredPrefix)
            {
                XName name = XElementBuilder.ResolveName(attribute.Name(_tokens.Text), pass.Scope, isAttribute: true);
                var result = new XAttribute(name, Encoding.UTF8.GetString(attribute.Value(_tokens.Text)));

                // The value may be a qualified name. The annotation lets it keep its namespace if the attribute is moved elsewhere.
                result.AddAnnotation(pass.Scope);
                attributes.Add(result);
            }
        }

        return attributes;
    }

    /// <summary>
    /// Validates what reading the properties does not: that required attributes are present, that count attributes and fixed attributes
    /// are right, and that undeclared attributes are allowed.
    /// </summary>
    public void Check()
    {
        ReadFrame frame = pass.Frame;
        if ((frame.Attributes.Length == 0 && _tokens.Attributes.Count == 0) || frame.Overrides is { HasCheckedAttributes: true })
        {
            return;
        }

        int foundCount = 0;
        bool isInSchemaOrder = true;
        foreach (AttributeInfo info in frame.Attributes)
        {
            int index = Find(info, foundCount);
            if (index >= 0)
            {
                isInSchemaOrder &= index == foundCount;
                foundCount++;
                if (info.Type is not null)
                {
                    CheckWithoutProperty(info, _tokens.Attributes[index]);
                }
            }
            else if (info.IsRequired || info.Type is not null)
            {
                HandleAbsent(info);
            }
        }

        _tagInSchemaOrder = isInSchemaOrder && foundCount == frame.Attributes.Length ? (_tokens.Start, frame.Attributes) : default;
        if (foundCount < _tokens.Attributes.Count)
        {
            CheckDefaultNamespace();
            FindUndeclared().ForEach(other => CheckUndeclared(other.Span, other.Qualified));
        }
    }

    private T ReadDefault<T>(string name, SimpleType<T> type, byte[] defaultText)
    {
        _ = ParseInContext(type, defaultText, name, _tokens.Start, scope: null, out T value);
        return value;
    }

    // The slow path, for a value that needs the namespace prefixes in scope or that takes part in an identity constraint.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Diagnostic? ParseInContext<T>(
        SimpleType<T> type,
        ReadOnlySpan<byte> text,
        string name,
        int offset,
        PrefixScope? scope,
        out T value
    )
    {
        using var prefixes = new AmbientNamespaceScope(scope);
        Diagnostic? diagnostic = type.Parse(text, out value);
        if (diagnostic is not { Severity: Severity.Error } && !pass.Frame.IsMissing)
        {
            pass.Identity.RecordValue(pass.Frame, type, text, name, offset);
        }

        return diagnostic;
    }

    private AttributeInfo FindDeclaration(string name) =>
        Array.Find(pass.Frame.Attributes, info => info.Name == name) ?? AttributeInfo.Optional(name);

    // Returns the attribute's index in the tag, or -1. Most files have their attributes in schema order, so the likely index is tried
    // first.
    private int Find(AttributeInfo info, int likelyIndex)
    {
        if (info.IsQualified)
        {
            return FindQualified(info.Name);
        }

        ReadOnlySpan<byte> text = _tokens.Text;
        ReadOnlySpan<AttributeSpan> attributes = CollectionsMarshal.AsSpan(_tokens.Attributes);
        if (likelyIndex < attributes.Length && attributes[likelyIndex].Name(text).SequenceEqual(info.Utf8Name))
        {
            return likelyIndex;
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

    private int FindQualified(string name) => pass.QualifiedAttributes?.Find(attribute => GetSchemaName(attribute) == name)?.Index ?? -1;

    private string? GetSchemaName(QualifiedAttribute attribute) =>
        attribute.Uri is null || pass.Schema is null ? null : pass.Names.GetSchemaName(attribute.Uri, attribute.LocalName);

    private void HandleAbsent(AttributeInfo info)
    {
        if (info.IsRequired)
        {
            pass.Report(info.CreateMissingError(), _tokens.Start);
        }
        else if (info.IsCount)
        {
            pass.RecordUnmodelledDetail();
        }
        else if (info.IsFixed && pass.Identity.IsInScope)
        {
            pass.Identity.RecordValue(pass.Frame, info.Type!, info.DefaultOrFixedText, info.Name, _tokens.Start);
        }
    }

    // Validates an attribute that no property holds, such as a count or a fixed value.
    private void CheckWithoutProperty(AttributeInfo info, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        if (info.IsCount)
        {
            pass.Frame.Count = DeclaredCount.Parse(text);
        }

        using var prefixes = new AmbientNamespaceScope(info.Type!.Traits == TextTraits.None ? null : pass.Scope);
        if (info.Validate(text) is { } diagnostic)
        {
            pass.ReportAttribute(diagnostic with { IsFatal = false }, info.Name, attribute);
        }
        else if (pass.Identity.NeedsValues(info.Type.Traits))
        {
            pass.Identity.RecordValue(pass.Frame, info.Type, text, info.Name, attribute.ValueStart);
        }
    }

    // If the schema has no namespace, a default namespace is reported once, where it is declared.
    private void CheckDefaultNamespace()
    {
        if (!pass.Names.IgnoresNamespaces)
        {
            return;
        }

        foreach (AttributeSpan attribute in _tokens.Attributes)
        {
            if (attribute.Name(_tokens.Text).SequenceEqual("xmlns"u8) && attribute.ValueEnd > attribute.ValueStart)
            {
                string text =
                    $"found the namespace {MessageText.Quote(attribute.RawValue(_tokens.Text))}, expected none; remove the xmlns attribute";
                pass.Report(new Diagnostic(XmlRules.Namespace, text), attribute.NameStart);
            }
        }
    }

    private List<UndeclaredAttribute> FindUndeclared()
    {
        List<UndeclaredAttribute> attributes = [];
        int nextQualified = 0;
        foreach (AttributeSpan attribute in _tokens.Attributes)
        {
            ReadOnlySpan<byte> name = attribute.Name(_tokens.Text);
            if (NamespaceReader.IsDeclaration(name))
            {
                continue;
            }

            // The tokenizer lists the prefixed attributes separately, in the same order.
            QualifiedAttribute? qualified = null;
            if (name.Contains((byte)':'))
            {
                qualified = pass.QualifiedAttributes![nextQualified];
                nextQualified++;
            }

            if (!IsDeclared(name, qualified))
            {
                attributes.Add(new UndeclaredAttribute(attribute, qualified));
            }
        }

        return attributes;
    }

    private bool IsDeclared(ReadOnlySpan<byte> name, QualifiedAttribute? qualified) =>
        qualified is null
            ? AttributeInfo.Find(pass.Frame.Attributes, name) is not null
            : qualified.IsSchemaLocation
                || (qualified.IsTypeOrNil && pass.Frame.Overrides is not null)
                || AttributeInfo.Find(pass.Frame.Attributes, Encoding.UTF8.GetBytes(GetSchemaName(qualified) ?? "")) is not null;

    private void CheckUndeclared(AttributeSpan attribute, QualifiedAttribute? qualified)
    {
        string written = Encoding.UTF8.GetString(attribute.Name(_tokens.Text));
        string? name = qualified is null ? written : GetSchemaName(qualified);
        string uri = qualified?.Uri ?? "";
        Diagnostic? nameError = UndeclaredAttributeRules.CheckName(pass.Frame, pass.Schema, name, uri, written, out ILexicalType? type);
        pass.Report(nameError, attribute.NameStart);
        using var prefixes = new AmbientNamespaceScope(pass.Scope);
        ReadOnlySpan<byte> value = attribute.Value(_tokens.Text);
        if (UndeclaredAttributeRules.CheckValue(type, written, value) is { } diagnostic)
        {
            pass.Report(diagnostic, attribute.ValueStart);
        }
        else if (type is not null)
        {
            pass.Identity.RecordValue(pass.Frame, type, value, name, attribute.ValueStart);
        }
    }

    /// <summary>An attribute that the element's type does not declare. Its second part is null if its name has no prefix.</summary>
    private sealed record UndeclaredAttribute(AttributeSpan Span, QualifiedAttribute? Qualified);
}
