namespace AuxCalBinding.Generator;

internal static class SchemaTypesEmitter
{
    public static SourceFile Emit(BindingModel model)
    {
        var code = new CodeWriter(model);
        code.Summary("The schema's enumerations, restrictions and lists.");
        code.Block(
            $"internal static class {SharedTypeTable.ClassName}",
            () =>
            {
                foreach (SharedType field in model.SharedTypes)
                {
                    code.Gap();
                    code.Line($"public static readonly {field.FieldType} {field.Name} =");
                    code.Indented(() => code.Line(field.Expression + ";"));
                }
            }
        );
        return code.ToFile(SharedTypeTable.ClassName);
    }
}
