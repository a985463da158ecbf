namespace AuxCalBinding.Generator.Model;

/// <summary>The kind of C# type that a value is bound to, which decides how DeepCopy copies it.</summary>
internal enum BoundTypeKind
{
    /// <summary>An immutable value, which a copy can share.</summary>
    Scalar,

    /// <summary>An array of simple values or bytes.</summary>
    Array,

    /// <summary>A generated class.</summary>
    Class,

    /// <summary>A list that replaces a wrapper element with a count attribute.</summary>
    List,

    /// <summary>An XElement or an XAttribute.</summary>
    Xml,
}

/// <summary>How an XSD type is bound to C#.</summary>
/// <param name="ClrName">The C# type as it is written in generated code, such as <c>double[]</c>.</param>
/// <param name="Expression">
/// The C# expression for the runtime object that reads and writes the type, such as <c>XsdTypes.DoubleArray</c>.
/// </param>
/// <param name="Kind">The kind of C# type.</param>
internal sealed record BoundType(string ClrName, string Expression, BoundTypeKind Kind = BoundTypeKind.Scalar)
{
    /// <summary>The item type of a list or an array.</summary>
    public BoundType? ItemType { get; init; }

    public EnumModel? Enum { get; init; }

    /// <summary>Whether the type is read from text alone, without child elements.</summary>
    public bool IsSimpleValue => Kind is BoundTypeKind.Scalar or BoundTypeKind.Array;

    /// <summary>Appends method calls, such as <c>.AtLeast("1")</c>, to <see cref="Expression"/>.</summary>
    public BoundType AppendCalls(string calls) => this with { Expression = Expression + calls };
}
