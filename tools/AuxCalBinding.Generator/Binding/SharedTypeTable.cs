namespace AuxCalBinding.Generator;

/// <summary>Gives every runtime type that must be constructed a field of SchemaTypes, so that it is built once.</summary>
internal sealed class SharedTypeTable
{
    public const string ClassName = "SchemaTypes";

    private readonly NamePool _names = new(ReservedNames.Members.Concat(["AttributeInfo"]));

    public List<SharedType> Fields { get; } = [];

    public TypeUse Share(TypeUse type, string xsdName)
    {
        bool isPlain =
            !type.Expression.Contains('(')
            || type.Expression == BuiltInTypes.Integer(type.ClrName).Expression
            || type.Expression == BuiltInTypes.Integer(type.ClrName, allowsSign: false).Expression;
        if (isPlain)
        {
            return type;
        }

        SharedType? field = Fields.Find(field => field.Expression == type.Expression);
        if (field is null)
        {
            // A field called like a binding class would hide it.
            string name = Identifiers.OfType(xsdName);
            string fieldType = type.Item is { } item ? $"CountedList<{item.ClrName}>" : $"SimpleType<{type.ClrName}>";
            field = new SharedType(
                _names.Take(name.EndsWith("Binding", StringComparison.Ordinal) ? name + "Type" : name),
                fieldType,
                type.Expression
            );
            Fields.Add(field);
        }

        return type with
        {
            Expression = $"{ClassName}.{field.Name}",
        };
    }
}
