using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: the declaration of an attribute.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AttributeInfo
{
    // The factory methods pass everything to this constructor, because ReadyToRun cannot precompile the call of an init accessor in a
    // generic method.
    private AttributeInfo(
        string name,
        bool isRequired,
        ILexicalType? type = null,
        string? defaultOrFixedText = null,
        bool isFixed = false,
        bool isCount = false
    )
    {
        Type = type;
        IsFixed = isFixed;
        IsCount = isCount;
        DefaultOrFixedText = defaultOrFixedText is null ? null : Encoding.UTF8.GetBytes(defaultOrFixedText);
        Name = name;
        Utf8Name = Encoding.UTF8.GetBytes(name);
        IsRequired = isRequired;
        IsQualified = name.Contains(':');
        IsUnqualifiedWithoutConstraints = type is null && defaultOrFixedText is null && !IsQualified;
    }

    internal string Name { get; }

    internal byte[] Utf8Name { get; }

    internal bool IsRequired { get; }

    /// <summary>Whether the name has a prefix, and so is in a namespace.</summary>
    internal bool IsQualified { get; }

    /// <summary>Whether the attribute states how many values or children its element has.</summary>
    internal bool IsCount { get; }

    /// <summary>
    /// Whether the attribute is only the text of a property: it has no namespace, no default and no <see cref="Type"/> to
    /// check.
    /// </summary>
    internal bool IsUnqualifiedWithoutConstraints { get; }

    /// <summary>The default value or, if <see cref="IsFixed"/> is set, the fixed value, as UTF-8.</summary>
    internal byte[]? DefaultOrFixedText { get; }

    internal bool IsFixed { get; }

    /// <summary>The type that validates an attribute which has no property, such as a count. It is null for other attributes.</summary>
    internal ILexicalType? Type { get; }

    /// <summary>The wildcard, if this stands for xs:anyAttribute.</summary>
    internal Wildcard? Wildcard { get; private init; }

    /// <summary>Declares an attribute that must be present.</summary>
    public static AttributeInfo Required(string name) => new(name, isRequired: true);

    /// <summary>Declares an attribute that may be absent. It then has its default value, if there is one.</summary>
    public static AttributeInfo Optional(string name, string? defaultText = null) =>
        new(name, isRequired: false, defaultOrFixedText: defaultText);

    /// <summary>Declares an attribute that states how many values or children its element has.</summary>
    public static AttributeInfo Count<T>(string name, SimpleType<T> type, bool isRequired = true) =>
        new(name, isRequired, type, isCount: true);

    /// <summary>Declares an attribute that has a fixed value.</summary>
    public static AttributeInfo Fixed<T>(string name, SimpleType<T> type, string text, bool isRequired = true) =>
        new(name, isRequired, type, text, isFixed: true);

    /// <summary>Declares an attribute that is validated but not stored in any property.</summary>
    public static AttributeInfo Checked<T>(string name, SimpleType<T> type, bool isRequired = true) => new(name, isRequired, type);

    /// <summary>Declares an xs:anyAttribute.</summary>
    public static AttributeInfo Any(Wildcard wildcard) => new("#any", isRequired: false) { Wildcard = wildcard };

    internal static Wildcard? FindWildcard(AttributeInfo[] declared) => Array.Find(declared, info => info.Wildcard is not null)?.Wildcard;

    internal static AttributeInfo? Find(AttributeInfo[] declared, ReadOnlySpan<byte> name)
    {
        foreach (AttributeInfo info in declared)
        {
            if (name.SequenceEqual(info.Utf8Name))
            {
                return info;
            }
        }

        return null;
    }

    /// <summary>
    /// Creates the error for a required attribute that is absent. It is not fatal for a count or a fixed value, because those are known
    /// without the attribute.
    /// </summary>
    internal Diagnostic CreateMissingError()
    {
        string remedy = IsFixed ? $"; add {Name}=\"{MessageText.Excerpt(DefaultOrFixedText)}\"" : "";
        return new Diagnostic(XmlRules.MissingAttribute, $"the required attribute '{Name}' is missing{remedy}")
        {
            IsFatal = !IsCount && !IsFixed,
            Member = "@" + Name,
        };
    }

    /// <summary>Validates the text of an attribute that has no property. Returns null if it is valid.</summary>
    internal Diagnostic? Validate(ReadOnlySpan<byte> text)
    {
        if (!IsFixed)
        {
            return Type!.ValidateText(text);
        }

        return text.SequenceEqual(DefaultOrFixedText) ? null : ValidateOtherSpelling(text);
    }

    /// <summary>Validates text that differs from that of the fixed value, but may still be a spelling of the same value.</summary>
    private Diagnostic? ValidateOtherSpelling(ReadOnlySpan<byte> found)
    {
        string difference = $"found {MessageText.Quote(found)}, expected {MessageText.Quote(DefaultOrFixedText)}";
        if (Type!.ValidateText(found) is { Severity: Severity.Error } || Type.GetValueKey(found) != Type.GetValueKey(DefaultOrFixedText))
        {
            return new Diagnostic(XmlRules.FixedValue, $"{difference}, the only value that the schema allows");
        }

        // A fixed decimal is nearly always a version number, which other readers compare as text.
        return Type is SimpleType<decimal>
            ? new Diagnostic(
                XmlRules.FixedValueSpelling,
                $"{difference}; they are equal as numbers, but readers that compare text will miss it"
            )
            {
                Severity = Severity.Warning,
            }
            : null;
    }
}
