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
    private const int MaxEntriesPerMethod = 64;

    public static GeneratedSource Emit(BindingModel model)
    {
        SchemaTypesModel schema = model.Schema;
        var code = new CodeWriter(model, schema.SharedTypes.Select(type => type.Name));
        code.WriteSummary("The schema's simple types and counted lists, and the tables of its global components.");
        code.WriteBlock($"internal sealed class {SchemaTypesModel.ClassName} : {KnownNamespaces.CompilerServices}SchemaInfo", () =>
        {
            code.WriteLines(schema.SharedTypes.Select(type => $"private static {type.PropertyType}? {GetFieldName(type)};"));
            code.WriteBlankLine();
            code.WriteLine($"public static {SchemaTypesModel.ClassName} Instance {{ get; }} = new();");
            foreach (SharedType type in schema.SharedTypes)
            {
                code.WriteBlankLine();
                code.WriteLine($"public static {type.PropertyType} {type.Name} => {GetFieldName(type)} ??=");
                code.WriteIndented(() => code.WriteLine(type.Expression + ";"));
            }

            if (schema.IsPlain)
            {
                code.WriteOverride("bool IsPlain => true");
            }

            if (schema.DefaultNamespace is { } uri)
            {
                code.WriteOverride($"string DefaultNamespace => {CSharpLiterals.FormatString(uri)}");
            }

            EmitTable("(string Prefix, string Uri)", "Namespaces", schema.Namespaces);
            EmitTable($"{KnownNamespaces.CompilerServices}GlobalElement", "Elements", schema.Elements);
            EmitTable($"(string Name, {KnownNamespaces.CompilerServices}XsdType Type)", "Attributes", schema.Attributes);
            EmitTable($"{KnownNamespaces.CompilerServices}NamedType", "Types", schema.Types);
            EmitTable($"{KnownNamespaces.CompilerServices}IdentityConstraint", "Constraints", schema.Constraints);
        });
        return code.ToSourceFile(SchemaTypesModel.ClassName);

        void EmitTable(string type, string name, IReadOnlyList<string> entries)
        {
            if (entries.Count == 0)
            {
                return;
            }

            string[][] parts = entries.Count > MaxEntriesPerMethod ? [.. entries.Chunk(MaxEntriesPerMethod)] : [];
            code.WriteBlankLine();
            code.WriteCollection(
                $"protected override {type}[] {name} =>",
                parts.Length == 0 ? entries : [.. parts.Select((_, index) => $".. {name}_{index + 1}()")],
                ";",
                isMultiline: true
            );
            foreach ((int index, string[] part) in parts.Index())
            {
                code.WriteBlankLine();
                code.WriteCollection($"private static {type}[] {name}_{index + 1}() =>", part, ";", isMultiline: true);
            }
        }
    }

    /// <summary>
    /// Names the backing field of a property. Only an ASCII initial is lower-cased, because two other letters can have the same lower
    /// case and would give two properties the same field.
    /// </summary>
    private static string GetFieldName(SharedType type) =>
        $"_{(char.IsAscii(type.Name[0]) ? char.ToLowerInvariant(type.Name[0]) : type.Name[0])}{type.Name[1..]}";
}
