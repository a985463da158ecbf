using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// The bindings of the built-in XSD types and of the built-in array adapters. <see cref="IntegerRange"/> chooses among the integer
/// types.
/// </summary>
internal static class BuiltInBindings
{
    public static BoundType String { get; } = BindToString("String");

    public static BoundType NormalizedString { get; } = BindToString("NormalizedString");

    public static BoundType Token { get; } = BindToString("Token");

    public static BoundType Double { get; } = new("double", "XsdTypes.Double");

    public static BoundType Float { get; } = new("double", "XsdTypes.Float");

    public static BoundType Boolean { get; } = new("bool", "XsdTypes.Boolean");

    /// <summary>The binding of xs:anyType and of wildcards.</summary>
    public static BoundType Untyped { get; } =
        new(KnownNamespaces.XmlLinq + "XElement", KnownNamespaces.CompilerServices + "UntypedElement.Instance", BoundTypeKind.Xml);

    public static BoundType Integer(string clrName, bool allowsSign = true) =>
        new(clrName, $"XsdTypes.{(allowsSign ? "Integer" : "Unsigned")}<{clrName}>()");

    public static BoundType ListOf(BoundType item) =>
        new(item.ClrName + "[]", item == Double ? "XsdTypes.DoubleArray" : $"XsdTypes.ListOf({item.Expression})", BoundTypeKind.Array)
        {
            ItemType = item,
        };

    /// <summary>Returns the binding for one of the names in <see cref="BindingConfiguration.ArrayAdapters"/>.</summary>
    public static BoundType GetArrayAdapter(string name) =>
        name switch
        {
            "complexArray" => new("Complex[]", "XsdTypes.ComplexArray", BoundTypeKind.Array),
            "doubleArray" => ListOf(Double),
            "int32Array" => ListOf(Integer("int")),
            "int64Array" => ListOf(Integer("long")),
            "uint64Array" => ListOf(Integer("ulong")),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };

    /// <summary>Returns the binding of a built-in XSD type by its local name, or null for an integer type or an unknown name.</summary>
    public static BoundType? Find(string? xsdName, bool isExact = false) =>
        xsdName switch
        {
            "string" or "anySimpleType" => String,
            "normalizedString" => NormalizedString,
            "token" => Token,
            "anyURI" => BindToString("Uri"),
            "language" => BindToString("Language"),
            "Name" => BindToString("Name"),
            "NCName" or "ENTITY" => BindToString("NCName"),
            "NMTOKEN" => BindToString("NameToken"),
            "ID" => BindToString("Id"),
            "IDREF" => BindToString("IdReference"),
            "NMTOKENS" or "IDREFS" => ListOf(Find(xsdName[..^1])!).AppendCalls(".WithLength(1, int.MaxValue)"),
            "ENTITIES" => ListOf(Find("ENTITY")!).AppendCalls(".WithLength(1, int.MaxValue)"),
            "QName" or "NOTATION" => new(KnownNamespaces.XmlLinq + "XName", "XsdTypes.QName"),
            "boolean" => Boolean,
            "float" => Float,
            "double" => Double,
            "decimal" => isExact
                ? new(KnownNamespaces.Runtime + "XsdDecimal", "XsdTypes.ExactDecimal")
                : new("decimal", "XsdTypes.Decimal"),
            "dateTime" => isExact ? BindToXsdDateTime("ExactDateTime") : new("DateTime", "XsdTypes.DateTime"),
            "date" => isExact ? BindToXsdDateTime("ExactDate") : new("DateOnly", "XsdTypes.Date"),
            "time" => BindToXsdDateTime("Time"),
            "gYearMonth" or "gYear" or "gMonthDay" or "gMonth" or "gDay" => BindToXsdDateTime(xsdName[1..]),
            "duration" => new(KnownNamespaces.Runtime + "XsdDuration", "XsdTypes.Duration"),
            "hexBinary" => new("byte[]", "XsdTypes.HexBinary", BoundTypeKind.Array),
            "base64Binary" => new("byte[]", "XsdTypes.Base64Binary", BoundTypeKind.Array),
            _ => null,
        };

    private static BoundType BindToString(string member) => new("string", "XsdTypes." + member);

    private static BoundType BindToXsdDateTime(string member) => new(KnownNamespaces.Runtime + "XsdDateTime", "XsdTypes." + member);
}
