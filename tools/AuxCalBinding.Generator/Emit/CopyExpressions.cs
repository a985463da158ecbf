using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Formats the expressions with which DeepCopy copies a property. They allow for null even in a required property, which is null in a
/// nil object and can be null after a lenient load.
/// </summary>
internal static class CopyExpressions
{
    /// <summary>Returns the expression that copies a property's value, or null if the value is immutable and can be shared.</summary>
    public static string? Of(PropertyModel property)
    {
        if (property.IsRepeated)
        {
            return $"{property.Name}?.ConvertAll(item => {Of("item", property.Type, property.NullIsNil, depth: 2)})!";
        }

        bool isNullable = property.Presence == Presence.Optional || property.NullIsNil;
        return property.Type.Kind == TypeKind.Scalar ? null : Of(property.Name, property.Type, isNullable, depth: 1);
    }

    private static string Of(string value, TypeUse type, bool isNullable, int depth)
    {
        string mark = isNullable ? "" : "!";
        string item = depth == 1 ? "item" : "part";
        return type switch
        {
            { Kind: TypeKind.Array, Item.Kind: TypeKind.Array } =>
                $"{value} is null ? null{mark} : global::System.Array.ConvertAll({value}, "
                    + $"bytes => {Of("bytes", type.Item, isNullable: false, depth + 1)})",
            { Kind: TypeKind.Array } => $"({type.ClrName}{(isNullable ? "?" : "")}){value}?.Clone(){mark}",
            { Kind: TypeKind.Class } => $"{value}?.DeepCopy(){mark}",
            { Kind: TypeKind.List } => $"{value}?.ConvertAll({item} => {Of(item, type.Item!, isNullable: false, depth + 1)}){mark}",
            { Kind: TypeKind.Xml } when type.ClrName == Known.Linq + "XElement" => $"{Known.Services}Copies.Of({value})",
            { Kind: TypeKind.Xml } => $"{Known.Services}Copies.OfAttribute({value})",
            _ => value,
        };
    }
}
