using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Emits the abstract base class for a list of items, with a nested class for each kind of child.</summary>
internal static class ItemClassEmitter
{
    public static GeneratedSource Emit(BindingModel model, ItemBaseClassModel list)
    {
        HashSet<string> nested = [.. list.ItemClasses.Select(itemClass => itemClass.Name)];
        var code = new CodeWriter(model, nested);
        code.WriteSummary(list.Documentation);
        list.ItemClasses.ForEach(itemClass => code.WriteLine(JsonAttributeFormatter.FormatDerivedType(itemClass.FullName, itemClass.Name)));
        code.WriteBlock($"{model.AccessModifier} abstract partial class {list.Name}", () =>
        {
            code.WriteLine($"private {list.Name}() {{ }}");
            code.WriteBlankLine();
            code.WriteSummary("Makes a copy that shares no array, list or object with this one.");
            code.WriteLine($"public abstract {list.Name} DeepCopy();");
            list.ItemClasses.ForEach(itemClass =>
                EmitItemClass(code, itemClass, itemClass.Value with { Type = QualifyIfHidden(itemClass.Value.Type) })
            );
        });
        return code.ToSourceFile(list.Name);

        // A nested item class often has the same name as the class of its value, and would hide it.
        BoundType QualifyIfHidden(BoundType type) =>
            nested.Contains(type.ClrName.TrimEnd('[', ']')) ? type with { ClrName = $"global::{model.Namespace}.{type.ClrName}" } : type;
    }

    private static void EmitItemClass(CodeWriter code, ItemClassModel itemClass, PropertyModel value)
    {
        code.WriteBlankLine();
        code.WriteSummary(itemClass.Documentation);
        code.WriteBlock(
            $"public sealed partial class {itemClass.Name}({value.DeclaredType} value) : {itemClass.Owner}, {OriginEmitter.Interface}",
            () =>
            {
                code.WriteDocComment(value);
                if (JsonAttributeFormatter.FormatForProperty(value.DeclaredType) is { } converter)
                {
                    code.WriteLine(converter);
                }

                code.WriteLine($"public {value.DeclaredType} Value {{ get; set; }} = value;");
                code.WriteBlankLine();
                code.WriteLine("/// <inheritdoc/>");
                bool hasOwnOrigin = value.Type.Kind != BoundTypeKind.Class || value.NullMeansNil;
                string initialiser = hasOwnOrigin ? " " + OriginEmitter.CopyInitialiser : "";
                code.WriteLine(
                    $"public override {itemClass.Name} DeepCopy() => new({CopyExpressions.Format(value) ?? value.Name}){initialiser};"
                );
                if (hasOwnOrigin)
                {
                    OriginEmitter.EmitStoredOrigin(code);
                }
                else
                {
                    OriginEmitter.EmitOriginOfValue(code);
                }
            }
        );
    }
}
