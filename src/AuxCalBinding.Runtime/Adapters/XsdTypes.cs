using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: the built-in XSD types and the array adapters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Naming", "CA1720", Justification = "The members stand for the types that they are named after.")]
public static class XsdTypes
{
    /// <summary>Text as it is.</summary>
    public static SimpleType<string> String { get; } = new StringType(WhiteSpace.Preserve);

    /// <summary>Text whose tabs and line ends are spaces.</summary>
    public static SimpleType<string> NormalizedString { get; } = new StringType(WhiteSpace.Replace);

    /// <summary>Words with single spaces between them.</summary>
    public static SimpleType<string> Token { get; } = new StringType(WhiteSpace.Collapse);

    /// <summary>xs:boolean.</summary>
    public static SimpleType<bool> Boolean { get; } = new BooleanType();

    /// <summary>xs:double and xs:float. A float is read as a double, so that no written digit is lost.</summary>
    public static SimpleType<double> Double { get; } = new RealType();

    /// <summary>xs:decimal.</summary>
    public static SimpleType<decimal> Decimal => DecimalType.Instance;

    /// <summary>xs:dateTime.</summary>
    public static SimpleType<DateTime> DateTime => DateTimeType.Instance;

    /// <summary>xs:date, without a zone.</summary>
    public static SimpleType<DateOnly> Date => DateType.Instance;

    /// <summary>Reals between white space.</summary>
    public static SimpleType<double[]> DoubleArray { get; } = new RealArrayType();

    /// <summary>Reals between white space, in pairs of a real and an imaginary part.</summary>
    public static SimpleType<Complex[]> ComplexArray { get; } = new ComplexArrayType();

    /// <summary>An integer in the range of <typeparamref name="T"/>.</summary>
    public static SimpleType<T> Integer<T>()
        where T : struct, IBinaryInteger<T> => IntegerType<T>.Instance;

    /// <summary>An integer of one of the xs:unsigned types, which may not even have a plus.</summary>
    public static SimpleType<T> Unsigned<T>()
        where T : struct, IBinaryInteger<T> => IntegerType<T>.WithoutSign;

    /// <summary>An enumeration of strings. The member with the value n is spelled <c>names[n]</c>.</summary>
    public static SimpleType<T> Enumeration<T>(SimpleType<string> baseType, params string[] names)
        where T : struct, Enum => new EnumType<T>(baseType, names);

    /// <summary>Values of another type between white space.</summary>
    public static SimpleType<T[]> ListOf<T>(SimpleType<T> itemType) => new ListType<T>(itemType);

    /// <summary>Text that a user's adapter converts, once <paramref name="lexicalType"/> has checked it.</summary>
    public static SimpleType<T> Adapted<T>(SimpleType<string> lexicalType, ITextAdapter<T> adapter) =>
        new AdaptedType<T>(lexicalType, adapter);
}
