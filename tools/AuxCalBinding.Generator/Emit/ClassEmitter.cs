namespace AuxCalBinding.Generator;

/// <summary>Writes the plain class that users see.</summary>
internal static class ClassEmitter
{
    public static SourceFile Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model);
        code.Summary(type.Documentation);
        if (type.RootElement is not null)
        {
            code.Line($"[XmlRoot({Literals.String(type.RootElement)})]");
        }

        string root = type.RootElement is null ? "" : $"IDocumentRoot<{type.Name}>, ";
        code.Block(
            $"public sealed partial class {type.Name} : {root}IXmlSerializable",
            () =>
            {
                foreach (PropertyModel property in type.Properties.Where(property => !property.IsHandWritten))
                {
                    EmitProperty(code, property);
                }

                EmitDeepCopy(code, type);
                EmitCreateEmpty(code, type);
                EmitInterfaces(code, type);
            }
        );
        return code.ToFile(type.Name);
    }

    private static void EmitProperty(CodeWriter code, PropertyModel property)
    {
        string type = property.IsRepeated ? $"List<{property.Type.ClrName}>" : property.Type.ClrName;
        code.Gap();
        code.Summary(property.Documentation);
        if (JsonAttributes.Of(type + (property.Presence == Presence.Optional ? "?" : "")) is { } converter)
        {
            code.Line(converter);
        }

        code.Line(
            property.Presence switch
            {
                Presence.Required when property.IsRepeated => $"public required {type} {property.Name} {{ get; set; }} = [];",
                Presence.Required => $"public required {type} {property.Name} {{ get; set; }}",
                Presence.Optional => $"public {type}? {property.Name} {{ get; set; }}",
                Presence.Defaulted => $"public {type} {property.Name} {{ get; set; }} = {property.InitialValue};",
                _ => $"public {type} {property.Name} => {property.InitialValue};",
            }
        );
    }

    private static void EmitDeepCopy(CodeWriter code, ClassModel type)
    {
        code.Gap();
        code.Summary("Makes a copy that shares no array, list or object with this one.");
        code.Block(
            $"public {type.Name} DeepCopy()",
            () =>
            {
                code.Line($"var copy = ({type.Name})MemberwiseClone();");
                foreach (
                    PropertyModel property in type.Properties.Where(property =>
                        property is { IsHandWritten: false, Presence: not Presence.Constant }
                    )
                )
                {
                    TypeUse use = property.IsRepeated ? new TypeUse("", "", TypeKind.List) { Item = property.Type } : property.Type;
                    if (use.Kind != TypeKind.Scalar)
                    {
                        code.Line(
                            $"copy.{property.Name} = {CopyOf(property.Name, use, property.Presence == Presence.Optional ? "?" : "")};"
                        );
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

    private static string CopyOf(string value, TypeUse type, string nullable) =>
        type.Kind switch
        {
            TypeKind.Array => $"({type.ClrName}{nullable}){value}{nullable}.Clone()",
            TypeKind.Class => $"{value}{nullable}.DeepCopy()",
            TypeKind.List => $"{value}{nullable}.ConvertAll(item => {CopyOf("item", type.Item!, "")})",
            _ => value,
        };

    private static void EmitCreateEmpty(CodeWriter code, ClassModel type)
    {
        PropertyModel[] required = [.. type.Properties.Where(property => property.Presence == Presence.Required)];
        string head = $"internal static {type.Name} CreateEmpty() => new()";
        code.Gap();
        code.Summary("Makes an instance whose required members a reader is about to set.");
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

    private static void EmitInterfaces(CodeWriter code, ClassModel type)
    {
        string binding = $"{type.BindingName}.Instance";
        string[] root = type.RootElement is null
            ? []
            :
            [
                $"static string IDocumentRoot<{type.Name}>.ElementName => {Literals.String(type.RootElement)};",
                $"static TypeBinding<{type.Name}> IDocumentRoot<{type.Name}>.Binding => {binding};",
            ];
        string[] serialisation =
        [
            "XmlSchema? IXmlSerializable.GetSchema() => null;",
            $"void IXmlSerializable.ReadXml(XmlReader reader) => XmlSerializerBridge.Read(reader, {binding}, this);",
            $"void IXmlSerializable.WriteXml(XmlWriter writer) => XmlSerializerBridge.Write(writer, {binding}, this);",
        ];
        foreach (string member in root.Concat(serialisation))
        {
            code.Gap();
            code.Line(member);
        }
    }
}
