using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Writes a class's binding: its tables, and then its reader and its writer.</summary>
internal static class BindingEmitter
{
    public static SourceFile Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model, ReservedNames.BindingMembers);
        code.Line($"/// <summary>Reads and writes <see cref=\"{type.Name}\"/>.</summary>");
        EmitHead(code, type);
        code.Line("{");
        code.Indented(() =>
        {
            code.Line($"public static {type.BindingName} Instance {{ get; }} = new();");
            Member(type.IsAlias ? null : $"{Known.Services}SchemaInfo XsdSchema => {SchemaModel.ClassName}.Instance");
            Member(
                type.Root is null || (type is { Root.IsOrdinary: true, Held: null } && model.Schema.IsPlain)
                    ? null
                    : $"ElementInfo XsdRoot => XsdSchema.Declaration({Literals.String(type.Root.TableName)})"
            );
            Member(type.IsAbstract ? null : $"{type.Name} Create() => {ClassInExpression(model, type.Name)}.CreateEmpty()");
            if (type.Held is { } held)
            {
                Member($"{held.Type.ClrName} XsdValueOf({type.Name} holder) => holder.{held.Name}");
                Member($"void Read(BindingReader reader, {type.Name} target) => target.{held.Name} = reader.Read({held.Type.Expression})");
            }
            else if (!type.IsAlias)
            {
                Member(type.Members.Attributes.Any(attribute => attribute.Role == AttributeRole.Count) ? CountOf(type) : null);
                string sources = model.ClassesFrom is null ? OriginEmitter.MembersOf(type.Members) : "";
                Member(sources.Length == 0 ? null : $"string XsdMembers => {Literals.String(sources)}");
                Member(HasOnlyAttributes(type.Members) ? "bool XsdHasOnlyAttributes => true" : null);
                ReadEmitter.Emit(code, model, type);
                WriteEmitter.Emit(code, type);
            }
        });
        code.Line("}");
        return code.ToFile(type.BindingName);

        void Member(string? declaration)
        {
            if (declaration is not null)
            {
                code.Gap();
                code.Line($"public override {declaration};");
            }
        }
    }

    // Inside the binding, its own members would hide a class of the same name.
    private static string ClassInExpression(BindingModel model, string name) =>
        ReservedNames.BindingMembers.Contains(name) || ReservedNames.Members.Contains(name)
            ? $"global::{model.ClassNamespace}.{name}"
            : name;

    private static bool HasOnlyAttributes(MemberSet members) =>
        members is { Extends: null, SharesChildren: false, Text: null, Mixed: null, Elements.Count: 0 }
        && !members.DroppedElements.Any()
        && !members.DroppedAttributes.Any();

    private static string CountOf(ClassModel type) =>
        $"int CountOf({type.Name} value) => value.{(type.Members.Text is { } text ? $"{text.Property.Name}?.Length" : $"{type.Members.Elements[0].Property.Name}?.Count")} ?? 0";

    private static void EmitHead(CodeWriter code, ClassModel type)
    {
        string head = $"internal sealed class {type.BindingName}() : ";
        string inherited = $"{type.Base?.BindingName}.Instance";
        if (type.Held is { } held)
        {
            code.Line($"{head}{Known.Services}HolderBinding<{type.Name}, {held.Type.ClrName}>({held.Type.Expression})");
            return;
        }

        if (type.IsAlias)
        {
            code.Line($"{head}{Known.Services}AliasBinding<{type.Name}, {type.Base!.Name}>({inherited})");
            return;
        }

        MemberSet members = type.Members;
        List<string> attributes = [.. members.OwnAttributes.Select(Declarations.Of)];
        List<string> rows = [.. members.OwnElements.Select(element => Declarations.Of(element.Row))];
        attributes.InsertRange(0, members.Extends?.Attributes.Count > 0 ? [$".. {inherited}.Attributes"] : []);
        rows.InsertRange(0, members.Extends?.Elements.Count > 0 ? [$".. {inherited}.Elements"] : []);
        rows.AddRange(members.HasCharacters ? [$"ElementInfo.Text({Literals.String(members.Mixed!.Key)})"] : []);
        string? content =
            members.Content is null ? null
            : members.Extends is null ? Literals.String(members.Content)
            : $"{inherited}.XsdContent{(members.Content.Length == 0 ? "" : $" + {Literals.String(", " + members.Content)}")}";
        code.Line($"{head}TypeBinding<{type.Name}>(");
        code.Indented(() =>
        {
            code.Collection("attributes:", attributes, ",", isTall: attributes.Count > 2);
            code.Collection("elements:", rows, content is null ? ")" : ",", isTall: rows.Count > 0);
            if (content is not null)
            {
                code.Line($"content: {content})");
            }
        });
    }
}
