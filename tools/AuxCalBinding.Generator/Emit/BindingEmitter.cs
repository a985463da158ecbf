using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the binding class of a generated class: the declarations of its attributes and elements, and the methods that read and write
/// it.
/// </summary>
internal static class BindingEmitter
{
    public static SourceFile Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model, ReservedNames.BindingMembers);
        code.Line($"/// <summary>Reads and writes <see cref=\"{type.Name}\"/>.</summary>");
        EmitHead(code, type);
        code.Line("{");
        code.Indented(() => EmitMembers(code, model, type));
        code.Line("}");
        return code.ToFile(type.BindingName);
    }

    private static void EmitMembers(CodeWriter code, BindingModel model, ClassModel type)
    {
        code.Line($"public static {type.BindingName} Instance {{ get; }} = new();");
        if (!type.IsAlias)
        {
            code.WriteOverride($"{Known.Services}SchemaInfo XsdSchema => {SchemaModel.ClassName}.Instance");
        }

        // For an ordinary root in a plain schema, the runtime needs only the name of the element.
        bool isNameEnough = type is { Root.IsOrdinary: true, Held: null } && model.Schema.IsPlain;
        if (type.Root is not null && !isNameEnough)
        {
            code.WriteOverride($"ElementInfo XsdRoot => XsdSchema.Declaration({Literals.String(type.Root.TableName)})");
        }

        if (!type.IsAbstract)
        {
            code.WriteOverride($"{type.Name} Create() => {ClassInExpression(model, type.Name)}.CreateEmpty()");
        }

        if (type.Held is { } held)
        {
            code.WriteOverride($"{held.Type.ClrName} XsdValueOf({type.Name} holder) => holder.{held.Name}");
            code.WriteOverride(
                $"void Read(BindingReader reader, {type.Name} target) => target.{held.Name} = reader.Read({held.Type.Expression})"
            );
        }
        else if (!type.IsAlias)
        {
            EmitContentMembers(code, model, type);
        }
    }

    private static void EmitContentMembers(CodeWriter code, BindingModel model, ClassModel type)
    {
        if (type.Members.Attributes.Any(attribute => attribute.Role == AttributeRole.Count))
        {
            code.WriteOverride(CountOf(type));
        }

        string propertyMap = model.ClassesFrom is null ? OriginEmitter.MembersOf(type.Members) : "";
        if (propertyMap.Length > 0)
        {
            code.WriteOverride($"string XsdMembers => {Literals.String(propertyMap)}");
        }

        if (HasOnlyAttributes(type.Members))
        {
            code.WriteOverride("bool XsdHasOnlyAttributes => true");
        }

        ReadEmitter.Emit(code, model, type);
        WriteEmitter.Emit(code, type);
    }

    // Inside a binding class, its members hide a class of the same name, so such a class is named in full.
    private static string ClassInExpression(BindingModel model, string name) =>
        ReservedNames.BindingMembers.Contains(name) || ReservedNames.Members.Contains(name)
            ? $"global::{model.ClassNamespace}.{name}"
            : name;

    private static bool HasOnlyAttributes(MemberSet members) =>
        members is { Extends: null, SharesChildren: false, Text: null, Mixed: null, Elements.Count: 0 }
        && !members.DroppedElements.Any()
        && !members.DroppedAttributes.Any();

    private static string CountOf(ClassModel type)
    {
        string count = type.Members.Text is { } text ? $"{text.Property.Name}?.Length" : $"{type.Members.Elements[0].Property.Name}?.Count";
        return $"int CountOf({type.Name} value) => value.{count} ?? 0";
    }

    /// <summary>Emits the class declaration, which passes the declarations and the content model to the runtime's base class.</summary>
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
        if (members.Extends?.Attributes.Count > 0)
        {
            attributes.Insert(0, $".. {inherited}.Attributes");
        }

        if (members.Extends?.Elements.Count > 0)
        {
            rows.Insert(0, $".. {inherited}.Elements");
        }

        if (members.HasCharacters)
        {
            rows.Add($"ElementInfo.Text({Literals.String(members.Mixed!.Key)})");
        }

        string? content = members switch
        {
            { Content: null } => null,
            { Extends: null } => Literals.String(members.Content),
            { Content: "" } => $"{inherited}.XsdContent",
            _ => $"{inherited}.XsdContent + {Literals.String(", " + members.Content)}",
        };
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
