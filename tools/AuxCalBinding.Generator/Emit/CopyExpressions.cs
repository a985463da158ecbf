namespace AuxCalBinding.Generator;

/// <summary>Writes the expressions that copy a property's value.</summary>
internal static class CopyExpressions
{
    /// <summary>Gives null if a copy can share the value.</summary>
    /// <param name="property">The property.</param>
    /// <param name="mayLack">Whether it can be null although it is required.</param>
    public static string? Of(PropertyModel property, bool mayLack = false)
    {
        if (property.IsRepeated)
        {
            return $"{property.Name}.ConvertAll(item => {Of("item", property.Type, property.NullIsNil, depth: 2)})";
        }

        bool isNullable = property.Presence == Presence.Optional || property.NullIsNil;
        bool isGuarded = mayLack && !isNullable && property.Presence == Presence.Required;
        return property.Type.Kind == TypeKind.Scalar ? null
            : !isGuarded ? Of(property.Name, property.Type, isNullable, depth: 1)
            : $"{property.Name} is null ? null! : {Of(property.Name, property.Type, isNullable: false, depth: 1)}";
    }

    private static string Of(string value, TypeUse type, bool isNullable, int depth)
    {
        string mark = isNullable ? "?" : "";
        string item = depth == 1 ? "item" : "part";
        return type switch
        {
            { Kind: TypeKind.Array, Item.Kind: TypeKind.Array } => Guarded(
                $"global::System.Array.ConvertAll({value}, bytes => {Of("bytes", type.Item, false, depth + 1)})"
            ),
            { Kind: TypeKind.Array } => $"({type.ClrName}{mark}){value}{mark}.Clone()",
            { Kind: TypeKind.Class } => $"{value}{mark}.DeepCopy()",
            { Kind: TypeKind.List } => $"{value}{mark}.ConvertAll({item} => {Of(item, type.Item!, false, depth + 1)})",
            { Kind: TypeKind.Xml } => Guarded($"new {type.ClrName}({value})"),
            _ => value,
        };

        string Guarded(string copy) => isNullable ? $"{value} is null ? null : {copy}" : copy;
    }
}
