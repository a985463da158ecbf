using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the class that users work with: its properties, DeepCopy, and the interfaces that connect it to its binding class.
/// </summary>
internal static class ClassEmitter
{
    private const int LongestRemark = 400;

    public static SourceFile Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model, type.AllProperties.Select(property => property.Name));
        code.Summary(type.Documentation);
        if (type is { IsAlias: false, Members.Content: { Length: > 0 and <= LongestRemark } content })
        {
            string label = type.Members.Extends is null ? "Content model" : "Content model after the inherited children";
            code.Comment("remarks", $"{label}: {content}");
        }

        if (type.Root is { } root)
        {
            string namespaceArgument = root.Namespace.Length == 0 ? "" : $", Namespace = {Literals.String(root.Namespace)}";
            code.Line($"[XmlRoot({Literals.String(root.Name)}{namespaceArgument})]");
        }

        foreach (string standIn in type.StandIns)
        {
            code.Line(JsonAttributes.DerivedType(standIn, standIn));
        }

        string modifier = type switch
        {
            { IsAbstract: true } => "abstract ",
            { IsBase: true } => "",
            _ => "sealed ",
        };
        code.Block(
            $"{model.Access} {modifier}partial class {type.Name}{BaseList(type)}",
            () =>
            {
                EmitHandWrittenNote(code, type);
                foreach (PropertyModel property in type.Members.Properties.Where(property => !property.IsHandWritten))
                {
                    EmitProperty(code, property with { Documentation = type.Members.DocumentationOf(property) });
                }

                EmitDeepCopy(code, type);
                if (!type.IsAbstract)
                {
                    EmitCreateEmpty(code, type);
                    EmitInterfaces(code, model, type);
                }

                if (HasOwnOrigin(type))
                {
                    OriginEmitter.EmitOwn(code);
                }
            }
        );
        return code.ToFile(type.Name);
    }

    private static string BaseList(ClassModel type)
    {
        string?[] names =
        [
            type.Base?.Name,
            type.Root is null ? null : $"IDocumentRoot<{type.Name}>",
            .. type.Members.Properties.Select(property => property.Interface is null ? null : Known.Runtime + property.Interface),
            type.IsAbstract ? null : "IXmlSerializable",
            HasOwnOrigin(type) ? OriginEmitter.Interface : null,
            type.IsAbstract ? null : Known.Services + "IHasBinding",
        ];
        return string.Join(", ", names.OfType<string>()) is { Length: > 0 } list ? " : " + list : "";
    }

    /// <summary>Whether the class stores its origin. A derived class inherits that, and a holder leaves it to its content.</summary>
    private static bool HasOwnOrigin(ClassModel type) => type is { Base: null, Held: null };

    // The note keeps a reader of the generated file from thinking that the hand-written properties are missing.
    private static void EmitHandWrittenNote(CodeWriter code, ClassModel type)
    {
        string[] names = [.. type.Members.Properties.Where(property => property.IsHandWritten).Select(property => property.Name)];
        if (names.Length > 0)
        {
            code.Line($"// The hand-written part of this class declares {string.Join(", ", names)}, as the binding's configuration asks.");
        }
    }

    private static void EmitProperty(CodeWriter code, PropertyModel property)
    {
        code.Gap();
        code.Summary(property.Documentation);
        if (JsonAttributes.Of(property.DeclaredType) is { } converter)
        {
            code.Line(converter);
        }

        string head = $"public {(property.Presence == Presence.Required ? "required " : "")}{property.DeclaredType} {property.Name}";
        code.Line(
            property switch
            {
                { Presence: Presence.Constant } => $"{head} => {property.InitialValue};",
                { ForwardsTo: { } other } => $"{head} {{ get => {other}; set => {other} = value; }}",
                { IsRepeated: true } => $"{head} {{ get; set; }} = [];",
                { InitialValue: { } initial } => $"{head} {{ get; set; }} = {initial};",
                _ => $"{head} {{ get; set; }}",
            }
        );
    }

    private static void EmitDeepCopy(CodeWriter code, ClassModel type)
    {
        code.Gap();
        code.Summary("Makes a copy that shares no array, list or object with this one.");
        string modifier = type switch
        {
            { Base: not null } => "override ",
            { IsBase: true } => "virtual ",
            _ => "",
        };
        code.Block(
            $"public {modifier}{type.Name} DeepCopy()",
            () =>
            {
                if (type.Members.Properties.Any(property => property.Type.Kind is TypeKind.Class or TypeKind.List))
                {
                    code.Line($"{Known.Services}Copies.Descend();");
                }

                code.Line($"var copy = ({type.Name}){(type.Base is null ? "MemberwiseClone()" : "base.DeepCopy()")};");
                foreach (PropertyModel property in type.Members.Properties)
                {
                    if (
                        property is { IsHandWritten: false, ForwardsTo: null, Presence: not Presence.Constant }
                        && CopyExpressions.Of(property) is { } value
                    )
                    {
                        code.Line($"copy.{property.Name} = {value};");
                    }
                }

                code.Line("OnDeepCopy(copy);");
                code.Line("return copy;");
            }
        );
        code.Gap();
        code.Summary("Lets a hand-written part of the class copy its own members.");
        code.Line($"partial void OnDeepCopy({type.Name} copy);");
    }

    private static void EmitCreateEmpty(CodeWriter code, ClassModel type)
    {
        PropertyModel[] required = [.. type.AllProperties.Where(property => property.Presence == Presence.Required)];
        string head =
            $"internal static {(type.Ancestors.Any(ancestor => !ancestor.IsAbstract) ? "new " : "")}{type.Name} CreateEmpty() => new()";
        code.Gap();
        code.Summary("Creates an instance with placeholders in its required members, for the reader to fill in.");
        if (required.Length == 0)
        {
            code.Line(head + ";");
            return;
        }

        code.Block(
            head,
            () => Array.ForEach(required, property => code.Line($"{property.Name} = {(property.IsRepeated ? "[]" : "default!")},")),
            "};"
        );
    }

    private static void EmitInterfaces(CodeWriter code, BindingModel model, ClassModel type)
    {
        bool isHidden = type.AllProperties.Any(property => property.Name == type.BindingName);
        string binding = $"{(isHidden ? $"global::{model.Namespace}." : "")}{type.BindingName}.Instance";
        string[] root = type.Root is null
            ? []
            :
            [
                $"static string IDocumentRoot<{type.Name}>.ElementName => {Literals.String(type.Root.Name)};",
                $"static TypeBinding<{type.Name}> IDocumentRoot<{type.Name}>.Binding => {binding};",
            ];
        string[] serialisation =
        [
            "XmlSchema? IXmlSerializable.GetSchema() => null;",
            $"void IXmlSerializable.ReadXml(XmlReader reader) => XmlSerializerBridge.Read(reader, {binding}, this);",
            $"void IXmlSerializable.WriteXml(XmlWriter writer) => XmlSerializerBridge.Write(writer, {binding}, this);",
            $"{Known.Services}XsdType {Known.Services}IHasBinding.Binding => {binding};",
        ];
        foreach (string member in root.Concat(serialisation))
        {
            code.Gap();
            code.Line(member);
        }
    }
}
