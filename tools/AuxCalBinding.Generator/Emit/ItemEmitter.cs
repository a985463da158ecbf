using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Emits the abstract base class for a list of items, with a nested class for each kind of child.</summary>
internal static class ItemEmitter
{
    public static SourceFile Emit(BindingModel model, ItemListModel list)
    {
        HashSet<string> nested = [.. list.Kinds.Select(kind => kind.Name)];
        var code = new CodeWriter(model, nested);
        code.Summary(list.Documentation);
        list.Kinds.ForEach(kind => code.Line(JsonAttributes.DerivedType(kind.FullName, kind.Name)));
        code.Block($"{model.Access} abstract partial class {list.Name}", () =>
        {
            code.Line($"private {list.Name}() {{ }}");
            code.Gap();
            code.Summary("Makes a copy that shares no array, list or object with this one.");
            code.Line($"public abstract {list.Name} DeepCopy();");
            list.Kinds.ForEach(kind => EmitKind(code, kind, kind.Value with { Type = Unhidden(kind.Value.Type) }));
        });
        return code.ToFile(list.Name);

        // A nested item class often has the same name as the class of its value, and would hide it.
        TypeUse Unhidden(TypeUse type) =>
            nested.Contains(type.ClrName.TrimEnd('[', ']')) ? type with { ClrName = $"global::{model.Namespace}.{type.ClrName}" } : type;
    }

    private static void EmitKind(CodeWriter code, ItemModel kind, PropertyModel value)
    {
        code.Gap();
        code.Summary(kind.Documentation);
        code.Block($"public sealed partial class {kind.Name}({value.DeclaredType} value) : {kind.Owner}, {OriginEmitter.Interface}", () =>
        {
            code.Summary(value.Documentation);
            if (JsonAttributes.Of(value.DeclaredType) is { } converter)
            {
                code.Line(converter);
            }

            code.Line($"public {value.DeclaredType} Value {{ get; set; }} = value;");
            code.Gap();
            code.Line("/// <inheritdoc/>");
            bool hasOwnOrigin = value.Type.Kind != TypeKind.Class || value.NullIsNil;
            string origin = hasOwnOrigin ? " " + OriginEmitter.Shared : "";
            code.Line($"public override {kind.Name} DeepCopy() => new({CopyExpressions.Of(value) ?? value.Name}){origin};");
            if (hasOwnOrigin)
            {
                OriginEmitter.EmitOwn(code);
            }
            else
            {
                OriginEmitter.EmitOfValue(code);
            }
        });
    }
}
