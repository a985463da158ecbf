using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Xml.Linq;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: the built-in XSD types and the array adapters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Naming", "CA1720", Justification = "The members stand for the types that they are named after.")]
public static partial class XsdTypes
{
    /// <summary>xs:string, whose white space is preserved.</summary>
    public static SimpleType<string> String { get; } = new StringType(WhiteSpaceFacet.Preserve);

    /// <summary>xs:normalizedString, whose tabs and line ends become spaces.</summary>
    public static SimpleType<string> NormalizedString { get; } = new StringType(WhiteSpaceFacet.Replace);

    /// <summary>xs:token, whose white space is collapsed.</summary>
    public static SimpleType<string> Token { get; } = new StringType(WhiteSpaceFacet.Collapse);

    /// <summary>xs:boolean.</summary>
    public static SimpleType<bool> Boolean { get; } = new BooleanType();

    /// <summary>xs:double and xs:float. A float is read as a double, so that no written digit is lost.</summary>
    public static SimpleType<double> Double { get; } = new FloatingPointType();

    /// <summary>xs:decimal.</summary>
    public static SimpleType<decimal> Decimal => DecimalType.Instance;

    /// <summary>xs:dateTime.</summary>
    public static SimpleType<DateTime> DateTime => DateTimeType.Instance;

    /// <summary>An xs:dateTime that is UTC by definition, so that no zone is added when it is written.</summary>
    public static SimpleType<DateTime> UtcDateTime => DateTimeType.AlwaysUtc;

    /// <summary>xs:date.</summary>
    public static SimpleType<DateOnly> Date => DateType.Instance;

    // The types from here on are made when first used, since most schemas need few of them.

    /// <summary>xs:float for facets and keys, which compare it in single precision.</summary>
    public static SimpleType<double> Float => field ??= new FloatingPointType(isSingle: true);

    /// <summary>xs:decimal of any length.</summary>
    public static SimpleType<XsdDecimal> ExactDecimal => ExactDecimalType.Instance;

    /// <summary>xs:dateTime with its zone and every decimal.</summary>
    public static SimpleType<XsdDateTime> ExactDateTime => ExactDateTimeType.DateTime;

    /// <summary>xs:date with its zone.</summary>
    public static SimpleType<XsdDateTime> ExactDate => ExactDateTimeType.Date;

    /// <summary>xs:time.</summary>
    public static SimpleType<XsdDateTime> Time => field ??= new ExactDateTimeType("time", "a time of day such as 05:26:24");

    /// <summary>xs:gYearMonth.</summary>
    public static SimpleType<XsdDateTime> YearMonth => field ??= new ExactDateTimeType("gYearMonth", "a year and a month such as 2021-04");

    /// <summary>xs:gYear.</summary>
    public static SimpleType<XsdDateTime> Year => field ??= new ExactDateTimeType("gYear", "a year such as 2021");

    /// <summary>xs:gMonthDay.</summary>
    public static SimpleType<XsdDateTime> MonthDay => field ??= new ExactDateTimeType("gMonthDay", "a month and a day such as --04-01");

    /// <summary>xs:gMonth.</summary>
    public static SimpleType<XsdDateTime> Month => field ??= new ExactDateTimeType("gMonth", "a month such as --04");

    /// <summary>xs:gDay.</summary>
    public static SimpleType<XsdDateTime> Day => field ??= new ExactDateTimeType("gDay", "a day such as ---01");

    /// <summary>xs:duration.</summary>
    public static SimpleType<XsdDuration> Duration => field ??= new DurationType();

    /// <summary>xs:hexBinary.</summary>
    public static SimpleType<byte[]> HexBinary => field ??= new BinaryType(isHex: true);

    /// <summary>xs:base64Binary.</summary>
    public static SimpleType<byte[]> Base64Binary => field ??= new BinaryType(isHex: false);

    /// <summary>xs:QName and xs:NOTATION. A constant is spelled <c>{uri}name</c>.</summary>
    public static SimpleType<XName> QName => field ??= new QNameType();

    /// <summary>xs:anyURI.</summary>
    public static SimpleType<string> Uri => field ??= new TokenType("a URI", TokenType.IsUri) { Primitive = "anyURI" };

    /// <summary>xs:language.</summary>
    public static SimpleType<string> Language => field ??= new TokenType("a language tag such as en-GB", TokenType.IsLanguage);

    /// <summary>xs:NMTOKEN.</summary>
    public static SimpleType<string> NameToken => field ??= new TokenType("only the characters of an XML name", TokenType.IsNameToken);

    /// <summary>xs:Name.</summary>
    public static SimpleType<string> Name => field ??= new TokenType("an XML name", TokenType.IsName);

    /// <summary>xs:NCName and xs:ENTITY.</summary>
    public static SimpleType<string> NCName => field ??= new TokenType(TokenType.NCNameDescription, TokenType.IsNCName);

    /// <summary>xs:ID.</summary>
    public static SimpleType<string> Id => field ??= new TokenType(TokenType.NCNameDescription, TokenType.IsNCName, isIdReference: false);

    /// <summary>xs:IDREF.</summary>
    public static SimpleType<string> IdReference =>
        field ??= new TokenType(TokenType.NCNameDescription, TokenType.IsNCName, isIdReference: true);

    /// <summary>An integer in the range of <typeparamref name="T"/>.</summary>
    public static SimpleType<T> Integer<T>()
        where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(uint) ? (SimpleType<T>)(object)UInt32Type.Instance : IntegerType<T>.Instance;

    /// <summary>An integer of one of the xs:unsigned types, which allow no sign, not even a plus.</summary>
    public static SimpleType<T> Unsigned<T>()
        where T : struct, IBinaryInteger<T> =>
        typeof(T) == typeof(uint) ? (SimpleType<T>)(object)UInt32Type.WithoutSign : IntegerType<T>.WithoutSign;

    /// <summary>An enumeration of strings. The member with the value n is spelled <c>names[n]</c>.</summary>
    public static SimpleType<T> Enumeration<T>(SimpleType<string> baseType, params string[] names)
        where T : struct, Enum => new EnumType<T>(baseType, names);

    /// <summary>An xs:list: values of the item type, separated by white space.</summary>
    public static SimpleType<T[]> ListOf<T>(SimpleType<T> itemType) => new ListType<T>(itemType);

    /// <summary>An xs:union: text that one of several simple types accepts.</summary>
    public static SimpleType<string> Union(params XsdType[] members) => new UnionType([.. members.Cast<ILexicalType>()]);

    /// <summary>Text that a user's adapter converts, after <paramref name="lexicalType"/> has validated it.</summary>
    public static SimpleType<T> Adapted<T>(SimpleType<string> lexicalType, ITextAdapter<T> adapter) =>
        new AdaptedType<T>(lexicalType, adapter);
}
