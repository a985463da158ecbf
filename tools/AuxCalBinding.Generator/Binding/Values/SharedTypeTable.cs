using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// Gives each runtime type that has to be constructed, such as a restricted simple type, a static property of the generated
/// SchemaTypes class. It is then built only once, however many elements use it.
/// </summary>
internal sealed class SharedTypeTable
{
    private readonly NamePool _names = new(ReservedNames.Members.Concat(ReservedNames.TableMembers));
    private readonly OrderedDictionary<string, SharedType> _byExpression = [];

    public IReadOnlyList<SharedType> Types => _byExpression.Values;

    /// <summary>Returns the type with an expression that refers to its property. A predefined type is returned unchanged.</summary>
    public TypeUse Share(TypeUse type, string xsdName)
    {
        bool isPlain =
            !type.Expression.Contains('(')
            || type.Expression == StandardTypes.Integer(type.ClrName).Expression
            || type.Expression == StandardTypes.Integer(type.ClrName, allowsSign: false).Expression;
        if (isPlain)
        {
            return type;
        }

        if (!_byExpression.TryGetValue(type.Expression, out SharedType? shared))
        {
            // A property whose name ends in "Binding" could hide a binding class.
            string name = Identifiers.OfType(xsdName);
            shared = new SharedType(
                _names.Take(name.EndsWith("Binding", StringComparison.Ordinal) ? name + "Type" : name),
                type.Kind == TypeKind.List ? $"CountedList<{type.Item!.ClrName}>" : $"SimpleType<{type.ClrName}>",
                type.Expression
            );
            _byExpression[type.Expression] = shared;
        }

        return type with
        {
            Expression = $"{SchemaModel.ClassName}.{shared.Name}",
        };
    }
}
