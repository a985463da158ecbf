using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the SchemaTypes class, which holds the simple types of a schema and the tables of its global components. The generated code
/// builds each of them on first use.
/// </summary>
internal static class SchemaTypesEmitter
{
    // The time to compile a method grows with the square of its size, so a long table is split over several methods.
    private const int MostEntries = 64;

    public static SourceFile Emit(BindingModel model)
    {
        SchemaModel schema = model.Schema;
        var code = new CodeWriter(model, schema.SharedTypes.Select(type => type.Name));
        code.Summary("The schema's simple types and counted lists, and the tables of its global components.");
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

                if (schema.IsPlain)
                {
                    code.WriteOverride("bool IsPlain => true");
                }

                if (schema.DefaultNamespace is { } uri)
                {
                    code.WriteOverride($"string DefaultNamespace => {Literals.String(uri)}");
                }

                Table("(string Prefix, string Uri)", "Namespaces", schema.Namespaces);
                Table($"{Known.Services}GlobalElement", "Elements", schema.Elements);
                Table($"(string Name, {Known.Services}XsdType Type)", "Attributes", schema.Attributes);
                Table($"{Known.Services}NamedType", "Types", schema.Types);
                Table($"{Known.Services}IdentityConstraint", "Constraints", schema.Constraints);
            }
        );
        return code.ToFile(SchemaModel.ClassName);

        void Table(string type, string name, IReadOnlyList<string> entries)
        {
            if (entries.Count == 0)
            {
                return;
            }

            string[][] parts = entries.Count > MostEntries ? [.. entries.Chunk(MostEntries)] : [];
            code.Gap();
            code.Collection(
                $"protected override {type}[] {name} =>",
                parts.Length == 0 ? entries : [.. parts.Select((_, index) => $".. {name}_{index + 1}()")],
                ";",
                isTall: true
            );
            foreach ((int index, string[] part) in parts.Index())
            {
                code.Gap();
                code.Collection($"private static {type}[] {name}_{index + 1}() =>", part, ";", isTall: true);
            }
        }
    }

    /// <summary>
    /// Names the backing field of a property. Only an ASCII initial is lower-cased, because two other letters can have the same lower
    /// case and would give two properties the same field.
    /// </summary>
    private static string FieldOf(SharedType type) =>
        $"_{(char.IsAscii(type.Name[0]) ? char.ToLowerInvariant(type.Name[0]) : type.Name[0])}{type.Name[1..]}";
}
