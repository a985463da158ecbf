using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>Gives every runtime type that must be constructed a property of SchemaTypes, so that it is built once.</summary>
internal sealed class SharedTypeTable
{
    private readonly NamePool _names = new(ReservedNames.Members.Concat(ReservedNames.TableMembers));
    private readonly OrderedDictionary<string, SharedType> _byExpression = [];

    public IReadOnlyList<SharedType> Types => _byExpression.Values;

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
            // A property called like a binding class would hide it.
            string name = Identifiers.OfType(xsdName);
            _byExpression[type.Expression] = shared = new SharedType(
                _names.Take(name.EndsWith("Binding", StringComparison.Ordinal) ? name + "Type" : name),
                type.Kind == TypeKind.List ? $"CountedList<{type.Item!.ClrName}>" : $"SimpleType<{type.ClrName}>",
                type.Expression
            );
        }

        return type with
        {
            Expression = $"{SchemaModel.ClassName}.{shared.Name}",
        };
    }
}
