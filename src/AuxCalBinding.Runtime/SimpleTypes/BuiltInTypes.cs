using System.Numerics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>Looks up the built-in simple types of XSD by name, for an xsi:type that names one.</summary>
internal static class BuiltInTypes
{
    /// <summary>Returns the type with a given local name and the name of its base type, or null if XSD has no such type.</summary>
    public static (string Base, XsdType Type)? Find(string name) =>
        name switch
        {
            "anySimpleType" => ("anyType", XsdTypes.String),
            "normalizedString" => ("string", XsdTypes.NormalizedString),
            "token" => ("normalizedString", XsdTypes.Token),
            "language" => ("token", XsdTypes.Language),
            "NMTOKEN" => ("token", XsdTypes.NameToken),
            "Name" => ("token", XsdTypes.Name),
            "NCName" => ("Name", XsdTypes.NCName),
            "ID" => ("NCName", XsdTypes.Id),
            "IDREF" => ("NCName", XsdTypes.IdReference),
            "ENTITY" => ("NCName", XsdTypes.NCName),
            "integer" => ("decimal", XsdTypes.Integer<BigInteger>()),
            "nonPositiveInteger" => ("integer", XsdTypes.Integer<BigInteger>().AtMost("0")),
            "negativeInteger" => ("nonPositiveInteger", XsdTypes.Integer<BigInteger>().Below("0")),
            "nonNegativeInteger" => ("integer", XsdTypes.Integer<BigInteger>().AtLeast("0")),
            "positiveInteger" => ("nonNegativeInteger", XsdTypes.Integer<BigInteger>().Above("0")),
            "long" => ("integer", XsdTypes.Integer<long>()),
            "int" => ("long", XsdTypes.Integer<int>()),
            "short" => ("int", XsdTypes.Integer<short>()),
            "byte" => ("short", XsdTypes.Integer<sbyte>()),
            "unsignedLong" => ("nonNegativeInteger", XsdTypes.Unsigned<ulong>()),
            "unsignedInt" => ("unsignedLong", XsdTypes.Unsigned<uint>()),
            "unsignedShort" => ("unsignedInt", XsdTypes.Unsigned<ushort>()),
            "unsignedByte" => ("unsignedShort", XsdTypes.Unsigned<byte>()),
            _ => FindPrimitiveOrList(name) is { } type ? ("anySimpleType", type) : null,
        };

    private static XsdType? FindPrimitiveOrList(string name) =>
        name switch
        {
            "string" => XsdTypes.String,
            "boolean" => XsdTypes.Boolean,
            "float" => XsdTypes.Float,
            "double" => XsdTypes.Double,
            "decimal" => XsdTypes.ExactDecimal,
            "duration" => XsdTypes.Duration,
            "dateTime" => XsdTypes.ExactDateTime,
            "date" => XsdTypes.ExactDate,
            "time" => XsdTypes.Time,
            "gYearMonth" => XsdTypes.YearMonth,
            "gYear" => XsdTypes.Year,
            "gMonthDay" => XsdTypes.MonthDay,
            "gMonth" => XsdTypes.Month,
            "gDay" => XsdTypes.Day,
            "hexBinary" => XsdTypes.HexBinary,
            "base64Binary" => XsdTypes.Base64Binary,
            "anyURI" => XsdTypes.Uri,
            "QName" or "NOTATION" => XsdTypes.QName,
            "NMTOKENS" => XsdTypes.ListOf(XsdTypes.NameToken).WithLength(1, int.MaxValue),
            "IDREFS" => XsdTypes.ListOf(XsdTypes.IdReference).WithLength(1, int.MaxValue),
            "ENTITIES" => XsdTypes.ListOf(XsdTypes.NCName).WithLength(1, int.MaxValue),
            _ => null,
        };
}
