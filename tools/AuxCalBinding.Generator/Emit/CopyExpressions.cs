using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Writes the expressions that copy a property's value. Even a required one can be null: in a nil object, or after a lenient load.</summary>
internal static class CopyExpressions
{
    /// <summary>Gives null if a copy can share the value.</summary>
    public static string? Of(PropertyModel property) =>
        property.IsRepeated ? $"{property.Name}?.ConvertAll(item => {Of("item", property.Type, property.NullIsNil, depth: 2)})!"
        : property.Type.Kind == TypeKind.Scalar ? null
        : Of(property.Name, property.Type, property.Presence == Presence.Optional || property.NullIsNil, depth: 1);

    private static string Of(string value, TypeUse type, bool isNullable, int depth)
    {
        string mark = isNullable ? "" : "!";
        string item = depth == 1 ? "item" : "part";
        return type switch
        {
            { Kind: TypeKind.Array, Item.Kind: TypeKind.Array } =>
                $"{value} is null ? null{mark} : global::System.Array.ConvertAll({value}, bytes => {Of("bytes", type.Item, false, depth + 1)})",
            { Kind: TypeKind.Array } => $"({type.ClrName}{(isNullable ? "?" : "")}){value}?.Clone(){mark}",
            { Kind: TypeKind.Class } => $"{value}?.DeepCopy(){mark}",
            { Kind: TypeKind.List } => $"{value}?.ConvertAll({item} => {Of(item, type.Item!, false, depth + 1)}){mark}",
            { Kind: TypeKind.Xml } when type.ClrName == Known.Linq + "XElement" => $"{Known.Services}Copies.Of({value})",
            { Kind: TypeKind.Xml } => $"{Known.Services}Copies.OfAttribute({value})",
            _ => value,
        };
    }
}
