using AuxCalBinding.Generator.Model;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Expressions;

/// <summary>
/// Formats the C# expressions that create the runtime's <see cref="ElementInfo"/>, <see cref="AttributeInfo"/> and
/// <see cref="Wildcard"/> objects.
/// </summary>
internal static class MetadataExpressions
{
    public static string Format(AttributeModel attribute)
    {
        string name = CSharpLiterals.FormatString(attribute.XmlName);
        string optional = attribute.IsRequired ? "" : ", isRequired: false";
        return attribute switch
        {
            { Role: AttributeRole.Wildcard } => $"AttributeInfo.Any({attribute.Type.Expression})",
            { Role: AttributeRole.Count } => $"AttributeInfo.Count({name}, {attribute.Type.Expression}{optional})",
            { Role: AttributeRole.Fixed } =>
                $"AttributeInfo.Fixed({name}, {attribute.Type.Expression}, {CSharpLiterals.FormatString(attribute.FixedOrDefaultValue!)}{optional})",
            { Property: null } => $"AttributeInfo.Checked({name}, {attribute.Type.Expression}{optional})",
            { IsRequired: true } => $"AttributeInfo.Required({name})",
            { FixedOrDefaultValue: { } defaultValue } => $"AttributeInfo.Optional({name}, {CSharpLiterals.FormatString(defaultValue)})",
            _ => $"AttributeInfo.Optional({name})",
        };
    }

    public static string Format(IEnumerable<AttributeModel> attributes) => $"[{string.Join(", ", attributes.Select(Format))}]";

    public static string Format(ElementInfoModel info) =>
        FormatNew(
            info.TypeName is null ? CSharpLiterals.FormatString(info.Key) : CSharpLiterals.FormatStrings([info.Key, info.TypeName]),
            info.MinOccurs == 1 ? null : $"MinOccurs = {CSharpLiterals.FormatCount(info.MinOccurs)}",
            info.MaxOccurs == 1 ? null : $"MaxOccurs = {CSharpLiterals.FormatCount(info.MaxOccurs)}",
            info.Default is null ? null : $"Default = {CSharpLiterals.FormatString(info.Default)}",
            info.Traits == ElementTraits.None ? null : $"Traits = {Format(info.Traits)}",
            info.Wildcard is null ? null : $"Wildcard = {Format(info.Wildcard)}",
            info.Constraints.Count == 0 ? null : $"Constraints = [{CSharpLiterals.FormatStrings(info.Constraints)}]",
            info.List is null ? null : $"List = {CSharpLiterals.FormatString(info.List)}",
            info.Replaces is null ? null : $"Replaces = {CSharpLiterals.FormatString(info.Replaces)}",
            info.Attributes.Count == 0 ? null : $"Attributes = {Format(info.Attributes)}"
        );

    public static string Format(Wildcard wildcard) =>
        FormatNew(
            $"{KnownNamespaces.CompilerServices}{nameof(Processing)}.{wildcard.Processing}",
            wildcard.Only is null ? null : $"Only = [{CSharpLiterals.FormatStrings(wildcard.Only)}]",
            wildcard.Except.Length == 0 ? null : $"Except = [{CSharpLiterals.FormatStrings(wildcard.Except)}]"
        );

    /// <summary>Formats <c>new(arguments) { A = 1, B = 2 }</c>, leaving out the assignments that are null.</summary>
    public static string FormatNew(string arguments, params string?[] assignments)
    {
        string initialiser = string.Join(", ", assignments.OfType<string>());
        return initialiser.Length > 0 ? $"new({arguments}) {{ {initialiser} }}" : $"new({arguments})";
    }

    private static string Format(ElementTraits traits) =>
        string.Join(
            " | ",
            traits.ToString().Split(", ").Select(trait => $"{KnownNamespaces.CompilerServices}{nameof(ElementTraits)}.{trait}")
        );
}
