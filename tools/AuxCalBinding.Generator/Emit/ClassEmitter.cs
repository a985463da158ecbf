using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the class that users work with: its properties, DeepCopy, and the interfaces that connect it to its binding class.
/// </summary>
internal static class ClassEmitter
{
    private const int MaxContentModelRemarkLength = 400;

    public static GeneratedSource Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model, type.AllProperties.Select(property => property.Name));
        code.WriteSummary(type.Documentation);
        if (type is { IsAlias: false, Members.ContentModel: { Length: > 0 and <= MaxContentModelRemarkLength } content })
        {
            string label = type.Members.ExtendedMembers is null ? "Content model" : "Content model after the inherited children";
            code.WriteDocComment("remarks", $"{label}: {content}");
        }

        if (type.Root is { } root)
        {
            string namespaceArgument = root.Namespace.Length == 0 ? "" : $", Namespace = {CSharpLiterals.FormatString(root.Namespace)}";
            code.WriteLine($"[XmlRoot({CSharpLiterals.FormatString(root.Name)}{namespaceArgument})]");
        }

        foreach (string derivedClass in type.DerivedClassNames)
        {
            code.WriteLine(JsonAttributeFormatter.FormatDerivedType(derivedClass, derivedClass));
        }

        string modifier = type switch
        {
            { IsAbstract: true } => "abstract ",
            { HasDerivedClasses: true } => "",
            _ => "sealed ",
        };
        code.WriteBlock($"{model.AccessModifier} {modifier}partial class {type.Name}{FormatBaseList(type)}", () =>
        {
            EmitHandWrittenNote(code, type);
            foreach (PropertyModel property in type.Members.Properties.Where(property => !property.IsHandWritten))
            {
                EmitProperty(code, property with { Documentation = type.Members.GetDocumentation(property) });
            }

            EmitDeepCopy(code, type);
            if (!type.IsAbstract)
            {
                EmitCreateEmpty(code, type);
                EmitInterfaces(code, model, type);
            }

            if (HasOwnOrigin(type))
            {
                OriginEmitter.EmitStoredOrigin(code);
            }
        });
        return code.ToSourceFile(type.Name);
    }

    private static string FormatBaseList(ClassModel type)
    {
        string?[] names =
        [
            type.Base?.Name,
            type.Root is null ? null : $"IDocumentRoot<{type.Name}>",
            .. type.Members.Properties.Select(property => property.Interface is null ? null : KnownNamespaces.Runtime + property.Interface),
            type.IsAbstract ? null : "IXmlSerializable",
            HasOwnOrigin(type) ? OriginEmitter.Interface : null,
            type.IsAbstract ? null : KnownNamespaces.CompilerServices + "IHasBinding",
        ];
        return string.Join(", ", names.OfType<string>()) is { Length: > 0 } list ? " : " + list : "";
    }

    /// <summary>Whether the class stores its origin. A derived class inherits that, and a holder leaves it to its content.</summary>
    private static bool HasOwnOrigin(ClassModel type) => type is { Base: null, ContentProperty: null };

    // The note keeps a reader of the generated file from thinking that the hand-written properties are missing.
    private static void EmitHandWrittenNote(CodeWriter code, ClassModel type)
    {
        string[] names = [.. type.Members.Properties.Where(property => property.IsHandWritten).Select(property => property.Name)];
        if (names.Length > 0)
        {
            code.WriteLine(
                $"// The hand-written part of this class declares {string.Join(", ", names)}, as the binding's configuration asks."
            );
        }
    }

    private static void EmitProperty(CodeWriter code, PropertyModel property)
    {
        code.WriteBlankLine();
        code.WriteDocComment(property);
        if (JsonAttributeFormatter.FormatForProperty(property.DeclaredType) is { } converter)
        {
            code.WriteLine(converter);
        }

        string declaration =
            $"public {(property.Presence == PropertyPresence.Required ? "required " : "")}{property.DeclaredType} {property.Name}";
        code.WriteLine(
            property switch
            {
                { Presence: PropertyPresence.Constant } => $"{declaration} => {property.InitialValue};",
                { ForwardsTo: { } other } => $"{declaration} {{ get => {other}; set => {other} = value; }}",
                { IsRepeated: true } => $"{declaration} {{ get; set; }} = [];",
                { InitialValue: { } initial } => $"{declaration} {{ get; set; }} = {initial};",
                _ => $"{declaration} {{ get; set; }}",
            }
        );
    }

    private static void EmitDeepCopy(CodeWriter code, ClassModel type)
    {
        code.WriteBlankLine();
        code.WriteSummary("Makes a copy that shares no array, list or object with this one.");
        string modifier = type switch
        {
            { Base: not null } => "override ",
            { HasDerivedClasses: true } => "virtual ",
            _ => "",
        };
        code.WriteBlock($"public {modifier}{type.Name} DeepCopy()", () =>
        {
            if (type.Members.Properties.Any(property => property.Type.Kind is BoundTypeKind.Class or BoundTypeKind.List))
            {
                code.WriteLine($"{KnownNamespaces.CompilerServices}Copies.Descend();");
            }

            code.WriteLine($"var copy = ({type.Name}){(type.Base is null ? "MemberwiseClone()" : "base.DeepCopy()")};");
            foreach (PropertyModel property in type.Members.Properties)
            {
                if (
                    property is { IsHandWritten: false, ForwardsTo: null, Presence: not PropertyPresence.Constant }
                    && CopyExpressions.Format(property) is { } value
                )
                {
                    code.WriteLine($"copy.{property.Name} = {value};");
                }
            }

            code.WriteLine("OnDeepCopy(copy);");
            code.WriteLine("return copy;");
        });
        code.WriteBlankLine();
        code.WriteSummary("Lets a hand-written part of the class copy its own members.");
        code.WriteLine($"partial void OnDeepCopy({type.Name} copy);");
    }

    private static void EmitCreateEmpty(CodeWriter code, ClassModel type)
    {
        PropertyModel[] required = [.. type.AllProperties.Where(property => property.Presence == PropertyPresence.Required)];
        string declaration =
            $"internal static {(type.Ancestors.Any(ancestor => !ancestor.IsAbstract) ? "new " : "")}{type.Name} CreateEmpty() => new()";
        code.WriteBlankLine();
        code.WriteSummary("Creates an instance with placeholders in its required members, for the reader to fill in.");
        if (required.Length == 0)
        {
            code.WriteLine(declaration + ";");
            return;
        }

        code.WriteBlock(
            declaration,
            () => Array.ForEach(required, property => code.WriteLine($"{property.Name} = {(property.IsRepeated ? "[]" : "default!")},")),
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
                $"static string IDocumentRoot<{type.Name}>.ElementName => {CSharpLiterals.FormatString(type.Root.Name)};",
                $"static TypeBinding<{type.Name}> IDocumentRoot<{type.Name}>.Binding => {binding};",
            ];
        string[] serialisation =
        [
            "XmlSchema? IXmlSerializable.GetSchema() => null;",
            $"void IXmlSerializable.ReadXml(XmlReader reader) => XmlSerializerBridge.Read(reader, {binding}, this);",
            $"void IXmlSerializable.WriteXml(XmlWriter writer) => XmlSerializerBridge.Write(writer, {binding}, this);",
            $"{KnownNamespaces.CompilerServices}XsdType {KnownNamespaces.CompilerServices}IHasBinding.Binding => {binding};",
        ];
        foreach (string member in root.Concat(serialisation))
        {
            code.WriteBlankLine();
            code.WriteLine(member);
        }
    }
}
