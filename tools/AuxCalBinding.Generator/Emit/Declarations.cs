namespace AuxCalBinding.Generator;

/// <summary>Writes the expressions that describe elements and attributes to the runtime.</summary>
internal static class Declarations
{
    public static string Of(AttributeModel attribute)
    {
        string name = Literals.String(attribute.XmlName);
        string optional = attribute.IsRequired ? "" : ", isRequired: false";
        return attribute switch
        {
            { Role: AttributeRole.Count } => $"AttributeInfo.Count({name}, {attribute.Type.Expression}{optional})",
            { Role: AttributeRole.Fixed } =>
                $"AttributeInfo.Fixed({name}, {attribute.Type.Expression}, {Literals.String(attribute.Constant!)}{optional})",
            { IsRequired: true } => $"AttributeInfo.Required({name})",
            { Constant: { } implied } => $"AttributeInfo.Optional({name}, {Literals.String(implied)})",
            _ => $"AttributeInfo.Optional({name})",
        };
    }

    public static string Of(IReadOnlyList<AttributeModel> attributes) => $"[{string.Join(", ", attributes.Select(Of))}]";

    public static string Of(Occurrence element, IReadOnlyList<AttributeModel> attributes)
    {
        string?[] settings =
        [
            element.Min == 1 ? null : $"MinOccurs = {Literals.Count(element.Min)}",
            element.Max == 1 ? null : $"MaxOccurs = {Literals.Count(element.Max)}",
            element.Default is null ? null : $"Default = {Literals.String(element.Default)}",
            attributes.Count == 0 ? null : $"Attributes = {Of(attributes)}",
        ];
        string initialiser = string.Join(", ", settings.OfType<string>());
        return $"new({Literals.String(element.XmlName)}){(initialiser.Length == 0 ? "" : $" {{ {initialiser} }}")}";
    }
}
