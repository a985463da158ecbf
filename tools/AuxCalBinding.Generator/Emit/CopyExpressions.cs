using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Formats the expressions with which DeepCopy copies a property. They allow for null even in a required property, which is null in a
/// nil object and can be null after a lenient load.
/// </summary>
internal static class CopyExpressions
{
    /// <summary>Returns the expression that copies a property's value, or null if the value is immutable and can be shared.</summary>
    public static string? Format(PropertyModel property)
    {
        if (property.IsRepeated)
        {
            return $"{property.Name}?.ConvertAll(item => {Format("item", property.Type, property.NullMeansNil, depth: 2)})!";
        }

        bool isNullable = property.Presence == PropertyPresence.Optional || property.NullMeansNil;
        return property.Type.Kind == BoundTypeKind.Scalar ? null : Format(property.Name, property.Type, isNullable, depth: 1);
    }

    private static string Format(string value, BoundType type, bool isNullable, int depth)
    {
        string nullForgiving = isNullable ? "" : "!";
        string item = depth == 1 ? "item" : "part";
        return type switch
        {
            { Kind: BoundTypeKind.Array, ItemType.Kind: BoundTypeKind.Array } =>
                $"{value} is null ? null{nullForgiving} : global::System.Array.ConvertAll({value}, "
                    + $"bytes => {Format("bytes", type.ItemType, isNullable: false, depth + 1)})",
            { Kind: BoundTypeKind.Array } => $"({type.ClrName}{(isNullable ? "?" : "")}){value}?.Clone(){nullForgiving}",
            { Kind: BoundTypeKind.Class } => $"{value}?.DeepCopy(){nullForgiving}",
            { Kind: BoundTypeKind.List } =>
                $"{value}?.ConvertAll({item} => {Format(item, type.ItemType!, isNullable: false, depth + 1)}){nullForgiving}",
            { Kind: BoundTypeKind.Xml } when type.ClrName == KnownNamespaces.XmlLinq + "XElement" =>
                $"{KnownNamespaces.CompilerServices}Copies.Of({value})",
            { Kind: BoundTypeKind.Xml } => $"{KnownNamespaces.CompilerServices}Copies.OfAttribute({value})",
            _ => value,
        };
    }
}
