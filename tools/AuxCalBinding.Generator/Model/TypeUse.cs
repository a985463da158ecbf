namespace AuxCalBinding.Generator.Model;

internal enum TypeKind
{
    /// <summary>Immutable, so a copy can share it.</summary>
    Scalar,
    Array,
    Class,
    List,

    /// <summary>An XElement or an XAttribute.</summary>
    Xml,
}

/// <summary>A C# type, and the expression for the runtime object that reads and writes it.</summary>
internal sealed record TypeUse(string ClrName, string Expression, TypeKind Kind = TypeKind.Scalar)
{
    /// <summary>The items of a list or an array.</summary>
    public TypeUse? Item { get; init; }

    public EnumModel? Enum { get; init; }

    public bool IsValue => Kind is TypeKind.Scalar or TypeKind.Array;

    public TypeUse Then(string calls) => this with { Expression = Expression + calls };
}
