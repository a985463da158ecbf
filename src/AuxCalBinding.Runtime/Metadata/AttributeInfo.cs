using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: what the schema says of an attribute.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AttributeInfo
{
    // An init accessor is not precompiled into the generic methods below, so they pass everything here.
    private AttributeInfo(
        string name,
        bool isRequired,
        ILexicalType? type = null,
        string? implied = null,
        bool isFixed = false,
        bool isCount = false
    )
    {
        (Type, IsFixed, IsCount) = (type, isFixed, isCount);
        Implied = implied is null ? null : Encoding.UTF8.GetBytes(implied);
        Name = name;
        Utf8Name = Encoding.UTF8.GetBytes(name);
        IsRequired = isRequired;
        IsQualified = name.Contains(':');
        IsPlain = type is null && implied is null && !IsQualified;
    }

    internal string Name { get; }

    internal byte[] Utf8Name { get; }

    internal bool IsRequired { get; }

    internal bool IsQualified { get; }

    internal bool IsCount { get; }

    /// <summary>Whether it has neither a namespace nor a default, and is no count and no constant.</summary>
    internal bool IsPlain { get; }

    /// <summary>The text that the attribute has when it is absent, or must have if it is fixed.</summary>
    internal byte[]? Implied { get; }

    internal bool IsFixed { get; }

    /// <summary>For an attribute that no property reads: its type.</summary>
    internal ILexicalType? Type { get; }

    internal Wildcard? Wildcard { get; private init; }

    /// <summary>An attribute that must be present.</summary>
    public static AttributeInfo Required(string name) => new(name, isRequired: true);

    /// <summary>An attribute that may be absent, and then has its default, if any.</summary>
    public static AttributeInfo Optional(string name, string? defaultText = null) => new(name, isRequired: false, implied: defaultText);

    /// <summary>An attribute that states how many values or children its element has.</summary>
    public static AttributeInfo Count<T>(string name, SimpleType<T> type, bool isRequired = true) =>
        new(name, isRequired, type, isCount: true);

    /// <summary>An attribute that can have only one value.</summary>
    public static AttributeInfo Fixed<T>(string name, SimpleType<T> type, string text, bool isRequired = true) =>
        new(name, isRequired, type, text, isFixed: true);

    /// <summary>An attribute that is only checked, since no property holds it.</summary>
    public static AttributeInfo Checked<T>(string name, SimpleType<T> type, bool isRequired = true) => new(name, isRequired, type);

    /// <summary>xs:anyAttribute.</summary>
    public static AttributeInfo Any(Wildcard wildcard) => new("#any", isRequired: false) { Wildcard = wildcard };

    internal static Wildcard? WildcardOf(AttributeInfo[] declared) => Array.Find(declared, info => info.Wildcard is not null)?.Wildcard;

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

    internal Fault Missing()
    {
        string remedy = IsFixed ? $"; add {Name}=\"{Wording.Excerpt(Implied)}\"" : "";
        return new Fault(XmlRules.MissingAttribute, $"the required attribute '{Name}' is missing{remedy}")
        {
            IsFatal = !IsCount && !IsFixed,
        };
    }

    /// <summary>For an attribute that no property reads: finds the fault in its text.</summary>
    internal Fault? Check(ReadOnlySpan<byte> text) =>
        !IsFixed ? Type!.Check(text)
        : text.SequenceEqual(Implied) ? null
        : CheckOtherSpelling(text);

    private Fault? CheckOtherSpelling(ReadOnlySpan<byte> found)
    {
        string difference = $"found {Wording.Quote(found)}, expected {Wording.Quote(Implied)}";
        if (Type!.Check(found) is { Severity: Severity.Error } || Type.KeyOf(found) != Type.KeyOf(Implied))
        {
            return new Fault(XmlRules.FixedValue, $"{difference}, the only value that the schema allows");
        }

        // A fixed decimal is nearly always a version number, which other readers compare as text.
        return Type is SimpleType<decimal>
            ? new Fault(XmlRules.FixedValueSpelling, $"{difference}; they are equal as numbers, but readers that compare text will miss it")
            {
                Severity = Severity.Warning,
            }
            : null;
    }
}
