namespace AuxCalBinding.Generator;

/// <summary>Writes the class that has the simple types and the tables of a schema. Each is made when it is first needed.</summary>
internal static class SchemaTypesEmitter
{
    public static SourceFile Emit(BindingModel model)
    {
        SchemaModel schema = model.Schema;
        var code = new CodeWriter(model, schema.SharedTypes.Select(type => type.Name));
        code.Summary("The schema's enumerations, restrictions and lists, and what a document can refer to by name.");
        code.Block(
            $"internal sealed class {SchemaModel.ClassName} : {Known.Services}SchemaInfo",
            () =>
            {
                code.Lines(schema.SharedTypes.Select(type => $"private static {type.PropertyType}? {FieldOf(type)};"));
                code.Gap();
                code.Line($"public static {SchemaModel.ClassName} Instance {{ get; }} = new();");
                foreach (SharedType type in schema.SharedTypes)
                {
                    code.Gap();
                    code.Line($"public static {type.PropertyType} {type.Name} => {FieldOf(type)} ??=");
                    code.Indented(() => code.Line(type.Expression + ";"));
                }

                Setting(schema.IsPlain ? "bool IsPlain => true" : null);
                Setting(schema.DefaultNamespace is { } uri ? $"string DefaultNamespace => {Literals.String(uri)}" : null);
                Table("(string Prefix, string Uri)[] Namespaces", schema.Namespaces);
                Table($"{Known.Services}GlobalElement[] Elements", schema.Elements);
                Table($"(string Name, {Known.Services}XsdType Type)[] Attributes", schema.Attributes);
                Table($"{Known.Services}NamedType[] Types", schema.Types);
                Table($"{Known.Services}IdentityConstraint[] Constraints", schema.Constraints);
            }
        );
        return code.ToFile(SchemaModel.ClassName);

        void Setting(string? declaration)
        {
            if (declaration is not null)
            {
                code.Gap();
                code.Line($"public override {declaration};");
            }
        }

        void Table(string declaration, IReadOnlyList<string> entries)
        {
            if (entries.Count > 0)
            {
                code.Gap();
                code.Collection($"protected override {declaration} =>", entries, ";", isTall: true);
            }
        }
    }

    // Only an ASCII letter is sure to have a lower case that no other name begins with.
    private static string FieldOf(SharedType type) =>
        $"_{(char.IsAscii(type.Name[0]) ? char.ToLowerInvariant(type.Name[0]) : type.Name[0])}{type.Name[1..]}";
}
