using AuxCalBinding.Generator.Model;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Expressions;

/// <summary>
/// Formats the C# expressions that create the runtime's <see cref="ElementInfo"/>, <see cref="AttributeInfo"/> and
/// <see cref="Wildcard"/> objects.
/// </summary>
internal static class Declarations
{
    public static string Of(AttributeModel attribute)
    {
        string name = Literals.String(attribute.XmlName);
        string optional = attribute.IsRequired ? "" : ", isRequired: false";
        return attribute switch
        {
            { Role: AttributeRole.Others } => $"AttributeInfo.Any({attribute.Type.Expression})",
            { Role: AttributeRole.Count } => $"AttributeInfo.Count({name}, {attribute.Type.Expression}{optional})",
            { Role: AttributeRole.Fixed } =>
                $"AttributeInfo.Fixed({name}, {attribute.Type.Expression}, {Literals.String(attribute.Constant!)}{optional})",
            { Property: null } => $"AttributeInfo.Checked({name}, {attribute.Type.Expression}{optional})",
            { IsRequired: true } => $"AttributeInfo.Required({name})",
            { Constant: { } implied } => $"AttributeInfo.Optional({name}, {Literals.String(implied)})",
            _ => $"AttributeInfo.Optional({name})",
        };
    }

    public static string Of(IEnumerable<AttributeModel> attributes) => $"[{string.Join(", ", attributes.Select(Of))}]";

    public static string Of(RowModel row) =>
        New(
            row.TypeName is null ? Literals.String(row.Key) : Literals.Strings([row.Key, row.TypeName]),
            row.Min == 1 ? null : $"MinOccurs = {Literals.Count(row.Min)}",
            row.Max == 1 ? null : $"MaxOccurs = {Literals.Count(row.Max)}",
            row.Default is null ? null : $"Default = {Literals.String(row.Default)}",
            row.Traits == ElementTraits.None ? null : $"Traits = {Of(row.Traits)}",
            row.Wildcard is null ? null : $"Wildcard = {Of(row.Wildcard)}",
            row.Constraints.Count == 0 ? null : $"Constraints = [{Literals.Strings(row.Constraints)}]",
            row.List is null ? null : $"List = {Literals.String(row.List)}",
            row.Replaces is null ? null : $"Replaces = {Literals.String(row.Replaces)}",
            row.Attributes.Count == 0 ? null : $"Attributes = {Of(row.Attributes)}"
        );

    public static string Of(Wildcard wildcard) =>
        New(
            $"{Known.Services}{nameof(Processing)}.{wildcard.Processing}",
            wildcard.Only is null ? null : $"Only = [{Literals.Strings(wildcard.Only)}]",
            wildcard.Except.Length == 0 ? null : $"Except = [{Literals.Strings(wildcard.Except)}]"
        );

    /// <summary>Formats <c>new(arguments) { A = 1, B = 2 }</c>, leaving out the assignments that are null.</summary>
    public static string New(string arguments, params string?[] settings)
    {
        string initialiser = string.Join(", ", settings.OfType<string>());
        return initialiser.Length > 0 ? $"new({arguments}) {{ {initialiser} }}" : $"new({arguments})";
    }

    private static string Of(ElementTraits traits) =>
        string.Join(" | ", traits.ToString().Split(", ").Select(trait => $"{Known.Services}{nameof(ElementTraits)}.{trait}"));
}
