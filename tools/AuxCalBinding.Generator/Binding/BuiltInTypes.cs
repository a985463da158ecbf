namespace AuxCalBinding.Generator;

/// <summary>The C# types of XSD's built-in types, integers apart, and of the array adapters.</summary>
internal static class BuiltInTypes
{
    public static TypeUse String { get; } = new("string", "XsdTypes.String");

    public static TypeUse NormalizedString { get; } = new("string", "XsdTypes.NormalizedString");

    public static TypeUse Token { get; } = new("string", "XsdTypes.Token");

    public static TypeUse Double { get; } = new("double", "XsdTypes.Double");

    public static IReadOnlyDictionary<string, TypeUse> Adapters { get; } =
        new SortedDictionary<string, TypeUse>(StringComparer.Ordinal)
        {
            ["complexArray"] = new("Complex[]", "XsdTypes.ComplexArray", TypeKind.Array),
            ["doubleArray"] = ListOf(Double),
            ["int32Array"] = ListOf(Integer("int")),
            ["int64Array"] = ListOf(Integer("long")),
            ["uint64Array"] = ListOf(Integer("ulong")),
        };

    public static TypeUse Integer(string clrName, bool allowsSign = true) =>
        new(clrName, $"XsdTypes.{(allowsSign ? "Integer" : "Unsigned")}<{clrName}>()");

    public static TypeUse ListOf(TypeUse item) =>
        new(item.ClrName + "[]", item == Double ? "XsdTypes.DoubleArray" : $"XsdTypes.ListOf({item.Expression})", TypeKind.Array);

    public static TypeUse? Find(string? xsdName) =>
        xsdName switch
        {
            "string" or "anySimpleType" => String,
            "normalizedString" => NormalizedString,
            "token" or "anyURI" or "language" or "Name" or "NCName" or "NMTOKEN" => Token,
            "boolean" => new("bool", "XsdTypes.Boolean"),
            "float" or "double" => Double,
            "decimal" => new("decimal", "XsdTypes.Decimal"),
            "dateTime" => new("DateTime", "XsdTypes.DateTime"),
            "date" => new("DateOnly", "XsdTypes.Date"),
            _ => null,
        };

    /// <summary>The XSD pattern that a built-in kind of token implies.</summary>
    public static string? PatternOf(string? xsdName) =>
        xsdName switch
        {
            "language" => "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
            "Name" => @"\i\c*",
            "NCName" => @"[\i-[:]][\c-[:]]*",
            "NMTOKEN" => @"\c+",
            _ => null,
        };
}
