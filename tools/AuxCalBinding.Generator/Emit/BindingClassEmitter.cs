using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the binding class of a generated class: the declarations of its attributes and elements, and the methods that read and write
/// it.
/// </summary>
internal static class BindingClassEmitter
{
    public static GeneratedSource Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model, ReservedNames.BindingMembers);
        code.WriteLine($"/// <summary>Reads and writes <see cref=\"{type.Name}\"/>.</summary>");
        EmitClassDeclaration(code, type);
        code.WriteLine("{");
        code.WriteIndented(() => EmitMembers(code, model, type));
        code.WriteLine("}");
        return code.ToSourceFile(type.BindingName);
    }

    private static void EmitMembers(CodeWriter code, BindingModel model, ClassModel type)
    {
        code.WriteLine($"public static {type.BindingName} Instance {{ get; }} = new();");
        if (!type.IsAlias)
        {
            code.WriteOverride($"{KnownNamespaces.CompilerServices}SchemaInfo XsdSchema => {SchemaTypesModel.ClassName}.Instance");
        }

        // For an ordinary root in a plain schema, the runtime needs only the name of the element.
        bool isNameEnough = type is { Root.IsOrdinary: true, ContentProperty: null } && model.Schema.IsPlain;
        if (type.Root is not null && !isNameEnough)
        {
            code.WriteOverride($"ElementInfo XsdRoot => XsdSchema.Declaration({CSharpLiterals.FormatString(type.Root.MetadataName)})");
        }

        if (!type.IsAbstract)
        {
            code.WriteOverride($"{type.Name} Create() => {QualifyIfHidden(model, type.Name)}.CreateEmpty()");
        }

        if (type.ContentProperty is { } contentProperty)
        {
            code.WriteOverride($"{contentProperty.Type.ClrName} XsdValueOf({type.Name} holder) => holder.{contentProperty.Name}");
            code.WriteOverride(
                $"void Read(BindingReader reader, {type.Name} target) => target.{contentProperty.Name} = reader.Read({contentProperty.Type.Expression})"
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
            code.WriteOverride(FormatCountMethod(type));
        }

        string propertyMap = model.ClassesFrom is null ? OriginEmitter.FormatPropertyMap(type.Members) : "";
        if (propertyMap.Length > 0)
        {
            code.WriteOverride($"string XsdMembers => {CSharpLiterals.FormatString(propertyMap)}");
        }

        if (HasOnlyAttributes(type.Members))
        {
            code.WriteOverride("bool XsdHasOnlyAttributes => true");
        }

        ReadMethodEmitter.Emit(code, model, type);
        WriteMethodEmitter.Emit(code, type);
    }

    // Inside a binding class, its members hide a class of the same name, so such a class is named in full.
    private static string QualifyIfHidden(BindingModel model, string name) =>
        ReservedNames.BindingMembers.Contains(name) || ReservedNames.ClassMembers.Contains(name)
            ? $"global::{model.ClassNamespace}.{name}"
            : name;

    private static bool HasOnlyAttributes(ClassMembersModel members) =>
        members is { ExtendedMembers: null, DelegatesChildrenToBase: false, SimpleContent: null, MixedContentList: null, Elements.Count: 0 }
        && !members.ProhibitedElements.Any()
        && !members.ProhibitedAttributes.Any();

    private static string FormatCountMethod(ClassModel type)
    {
        string count = type.Members.SimpleContent is { } text
            ? $"{text.Property.Name}?.Length"
            : $"{type.Members.Elements[0].Property.Name}?.Count";
        return $"int CountOf({type.Name} value) => value.{count} ?? 0";
    }

    /// <summary>Emits the class declaration, which passes the declarations and the content model to the runtime's base class.</summary>
    private static void EmitClassDeclaration(CodeWriter code, ClassModel type)
    {
        string declaration = $"internal sealed class {type.BindingName}() : ";
        string baseBinding = $"{type.Base?.BindingName}.Instance";
        if (type.ContentProperty is { } contentProperty)
        {
            code.WriteLine(
                $"{declaration}{KnownNamespaces.CompilerServices}HolderBinding<{type.Name}, {contentProperty.Type.ClrName}>({contentProperty.Type.Expression})"
            );
            return;
        }

        if (type.IsAlias)
        {
            code.WriteLine($"{declaration}{KnownNamespaces.CompilerServices}AliasBinding<{type.Name}, {type.Base!.Name}>({baseBinding})");
            return;
        }

        ClassMembersModel members = type.Members;
        List<string> attributes = [.. members.OwnAttributes.Select(MetadataExpressions.Format)];
        List<string> elements = [.. members.OwnElements.Select(element => MetadataExpressions.Format(element.Info))];
        if (members.ExtendedMembers?.Attributes.Count > 0)
        {
            attributes.Insert(0, $".. {baseBinding}.Attributes");
        }

        if (members.ExtendedMembers?.Elements.Count > 0)
        {
            elements.Insert(0, $".. {baseBinding}.Elements");
        }

        if (members.AllowsMixedText)
        {
            elements.Add($"ElementInfo.Text({CSharpLiterals.FormatString(members.MixedContentList!.Key)})");
        }

        string? content = members switch
        {
            { ContentModel: null } => null,
            { ExtendedMembers: null } => CSharpLiterals.FormatString(members.ContentModel),
            { ContentModel: "" } => $"{baseBinding}.XsdContent",
            _ => $"{baseBinding}.XsdContent + {CSharpLiterals.FormatString(", " + members.ContentModel)}",
        };
        code.WriteLine($"{declaration}TypeBinding<{type.Name}>(");
        code.WriteIndented(() =>
        {
            code.WriteCollection("attributes:", attributes, ",", isMultiline: attributes.Count > 2);
            code.WriteCollection("elements:", elements, content is null ? ")" : ",", isMultiline: elements.Count > 0);
            if (content is not null)
            {
                code.WriteLine($"content: {content})");
            }
        });
    }
}
