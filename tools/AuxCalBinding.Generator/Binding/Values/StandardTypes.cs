using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// The bindings of the built-in XSD types and of the built-in array adapters. <see cref="IntegerRange"/> chooses among the integer
/// types.
/// </summary>
internal static class StandardTypes
{
    public static TypeUse String { get; } = Text("String");

    public static TypeUse NormalizedString { get; } = Text("NormalizedString");

    public static TypeUse Token { get; } = Text("Token");

    public static TypeUse Double { get; } = new("double", "XsdTypes.Double");

    public static TypeUse Float { get; } = new("double", "XsdTypes.Float");

    public static TypeUse Boolean { get; } = new("bool", "XsdTypes.Boolean");

    /// <summary>The binding of xs:anyType and of wildcards.</summary>
    public static TypeUse Untyped { get; } = new(Known.Linq + "XElement", Known.Services + "UntypedElement.Instance", TypeKind.Xml);

    public static TypeUse Integer(string clrName, bool allowsSign = true) =>
        new(clrName, $"XsdTypes.{(allowsSign ? "Integer" : "Unsigned")}<{clrName}>()");

    public static TypeUse ListOf(TypeUse item) =>
        new(item.ClrName + "[]", item == Double ? "XsdTypes.DoubleArray" : $"XsdTypes.ListOf({item.Expression})", TypeKind.Array)
        {
            Item = item,
        };

    /// <summary>Returns the binding for one of the names in <see cref="BindingConfiguration.ArrayAdapters"/>.</summary>
    public static TypeUse Adapter(string name) =>
        name switch
        {
            "complexArray" => new("Complex[]", "XsdTypes.ComplexArray", TypeKind.Array),
            "doubleArray" => ListOf(Double),
            "int32Array" => ListOf(Integer("int")),
            "int64Array" => ListOf(Integer("long")),
            "uint64Array" => ListOf(Integer("ulong")),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };

    /// <summary>Returns the binding of a built-in XSD type by its local name, or null for an integer type or an unknown name.</summary>
    public static TypeUse? Find(string? xsdName, bool isExact = false) =>
        xsdName switch
        {
            "string" or "anySimpleType" => String,
            "normalizedString" => NormalizedString,
            "token" => Token,
            "anyURI" => Text("Uri"),
            "language" => Text("Language"),
            "Name" => Text("Name"),
            "NCName" or "ENTITY" => Text("NCName"),
            "NMTOKEN" => Text("NameToken"),
            "ID" => Text("Id"),
            "IDREF" => Text("IdReference"),
            "NMTOKENS" or "IDREFS" => ListOf(Find(xsdName[..^1])!).Then(".WithLength(1, int.MaxValue)"),
            "ENTITIES" => ListOf(Find("ENTITY")!).Then(".WithLength(1, int.MaxValue)"),
            "QName" or "NOTATION" => new(Known.Linq + "XName", "XsdTypes.QName"),
            "boolean" => Boolean,
            "float" => Float,
            "double" => Double,
            "decimal" => isExact ? new(Known.Runtime + "XsdDecimal", "XsdTypes.ExactDecimal") : new("decimal", "XsdTypes.Decimal"),
            "dateTime" => isExact ? Calendar("ExactDateTime") : new("DateTime", "XsdTypes.DateTime"),
            "date" => isExact ? Calendar("ExactDate") : new("DateOnly", "XsdTypes.Date"),
            "time" => Calendar("Time"),
            "gYearMonth" or "gYear" or "gMonthDay" or "gMonth" or "gDay" => Calendar(xsdName[1..]),
            "duration" => new(Known.Runtime + "XsdDuration", "XsdTypes.Duration"),
            "hexBinary" => new("byte[]", "XsdTypes.HexBinary", TypeKind.Array),
            "base64Binary" => new("byte[]", "XsdTypes.Base64Binary", TypeKind.Array),
            _ => null,
        };

    private static TypeUse Text(string member) => new("string", "XsdTypes." + member);

    private static TypeUse Calendar(string member) => new(Known.Runtime + "XsdDateTime", "XsdTypes." + member);
}
