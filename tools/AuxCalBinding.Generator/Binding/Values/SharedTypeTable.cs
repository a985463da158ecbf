using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// Gives each runtime type that has to be constructed, such as a restricted simple type, a static property of the generated
/// SchemaTypes class. It is then built only once, however many elements use it.
/// </summary>
internal sealed class SharedTypeTable
{
    private readonly NamePool _names = new(ReservedNames.ClassMembers.Concat(ReservedNames.SchemaTypesMembers));
    private readonly OrderedDictionary<string, SharedType> _byExpression = [];

    public IReadOnlyList<SharedType> Types => _byExpression.Values;

    /// <summary>Returns the type with an expression that refers to its property. A predefined type is returned unchanged.</summary>
    public BoundType Share(BoundType type, string xsdName)
    {
        bool isPredefined =
            !type.Expression.Contains('(')
            || type.Expression == BuiltInBindings.Integer(type.ClrName).Expression
            || type.Expression == BuiltInBindings.Integer(type.ClrName, allowsSign: false).Expression;
        if (isPredefined)
        {
            return type;
        }

        if (!_byExpression.TryGetValue(type.Expression, out SharedType? shared))
        {
            // A property whose name ends in "Binding" could hide a binding class.
            string name = CSharpNames.ToTypeName(xsdName);
            shared = new SharedType(
                _names.Reserve(name.EndsWith("Binding", StringComparison.Ordinal) ? name + "Type" : name),
                type.Kind == BoundTypeKind.List ? $"CountedList<{type.ItemType!.ClrName}>" : $"SimpleType<{type.ClrName}>",
                type.Expression
            );
            _byExpression[type.Expression] = shared;
        }

        return type with
        {
            Expression = $"{SchemaTypesModel.ClassName}.{shared.Name}",
        };
    }
}
