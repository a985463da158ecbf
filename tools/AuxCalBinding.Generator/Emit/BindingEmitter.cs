namespace AuxCalBinding.Generator;

/// <summary>Writes a class's reader and writer.</summary>
internal static class BindingEmitter
{
    public static SourceFile Emit(BindingModel model, ClassModel type)
    {
        var code = new CodeWriter(model);
        code.Line($"/// <summary>Reads and writes <see cref=\"{type.Name}\"/>.</summary>");
        EmitHead(code, type);
        code.Line("{");
        code.Indented(() =>
        {
            code.Line($"public static {type.BindingName} Instance {{ get; }} = new();");
            code.Gap();
            code.Line($"public override {type.Name} Create() => {ClassInExpression(model, type)}.CreateEmpty();");
            if (type.Attributes.Any(attribute => attribute.Role == AttributeRole.Count))
            {
                code.Gap();
                code.Line(
                    $"public override int CountOf({type.Name} value) => value.{(type.Text is { } text ? $"{text.Name}?.Length" : $"{type.Elements[0].Property.Name}?.Count")} ?? 0;"
                );
            }

            EmitRead(code, type);
            EmitWrite(code, type);
        });
        code.Line("}");
        return code.ToFile(type.BindingName);
    }

    // Inside the binding, its own members would hide a class of the same name.
    private static string ClassInExpression(BindingModel model, ClassModel type) =>
        type.Name is "Create" or "CountOf" or "Read" or "Write" or "WriteAttributes" or "Attributes" or "Elements"
        || ReservedNames.Members.Contains(type.Name)
            ? $"global::{model.ClassesFrom ?? model.Namespace}.{type.Name}"
            : type.Name;

    private static void EmitHead(CodeWriter code, ClassModel type)
    {
        code.Line($"internal sealed class {type.BindingName}() : TypeBinding<{type.Name}>(");
        code.Indented(() =>
        {
            code.Line($"attributes: {Declarations.Of(type.Attributes)},");
            if (type.Elements.Count == 0)
            {
                code.Line("elements: [])");
                return;
            }

            code.Line("elements:");
            code.Line("[");
            code.Indented(() =>
            {
                foreach (ElementModel element in type.Elements)
                {
                    code.Line(Declarations.Of(element.Occurrence, element.Attributes) + ",");
                }
            });
            code.Line("])");
        });
    }

    private static void EmitRead(CodeWriter code, ClassModel type)
    {
        code.Gap();
        code.Block(
            $"public override void Read(BindingReader reader, {type.Name} target)",
            () =>
            {
                EmitAttributeReads(code, type.Attributes);
                if (type.Text is { } text)
                {
                    code.Gap();
                    code.Line($"target.{text.Name} = reader.ReadText({text.Type.Expression});");
                }
                else if (type.Elements.Count > 0)
                {
                    code.Gap();
                    code.Block(
                        "while (reader.NextElement())",
                        () =>
                            code.Block(
                                "switch (reader.ElementName)",
                                () =>
                                {
                                    foreach (ElementModel element in type.Elements)
                                    {
                                        EmitCase(code, element);
                                    }
                                }
                            )
                    );
                }
            }
        );
    }

    private static void EmitCase(CodeWriter code, ElementModel element)
    {
        PropertyModel property = element.Property;
        string read = $"reader.Read({property.Type.Expression})";
        code.Line($"case {Literals.String(element.Occurrence.XmlName)}:");
        code.Indented(() =>
        {
            EmitAttributeReads(code, element.Attributes);
            code.Gap();
            code.Line(property.IsRepeated ? $"target.{property.Name}.Add({read});" : $"target.{property.Name} = {read};");
            code.Line("break;");
        });
    }

    private static void EmitAttributeReads(CodeWriter code, IReadOnlyList<AttributeModel> attributes)
    {
        foreach (AttributeModel attribute in WithValues(attributes))
        {
            string name = Literals.String(attribute.XmlName);
            code.Gap();
            code.Block(
                $"if (reader.HasAttribute({name}))",
                () => code.Line($"target.{attribute.Property!.Name} = reader.ReadAttribute({name}, {attribute.Type.Expression});")
            );
        }
    }

    private static void EmitWrite(CodeWriter code, ClassModel type)
    {
        if (WithValues(type.Attributes).Any())
        {
            code.Gap();
            code.Block(
                $"public override void WriteAttributes(BindingWriter writer, {type.Name} source)",
                () => EmitAttributeWrites(code, type.Attributes)
            );
        }

        code.Gap();
        code.Block(
            $"public override void Write(BindingWriter writer, {type.Name} source)",
            () =>
            {
                if (type.Text is { } text)
                {
                    code.Line($"writer.WriteText({text.Type.Expression}, source.{text.Name});");
                }

                foreach ((Occurrence occurrence, PropertyModel property, IReadOnlyList<AttributeModel> attributes) in type.Elements)
                {
                    EmitAttributeWrites(code, attributes);
                    code.Line(
                        $"writer.{(property.IsRepeated ? "WriteEach" : "Write")}({Literals.String(occurrence.XmlName)}, {property.Type.Expression}, source.{property.Name});"
                    );
                }
            }
        );
    }

    private static void EmitAttributeWrites(CodeWriter code, IReadOnlyList<AttributeModel> attributes)
    {
        foreach (AttributeModel attribute in WithValues(attributes))
        {
            code.Line(
                $"writer.WriteAttribute({Literals.String(attribute.XmlName)}, {attribute.Type.Expression}, source.{attribute.Property!.Name});"
            );
        }
    }

    private static IEnumerable<AttributeModel> WithValues(IReadOnlyList<AttributeModel> attributes) =>
        attributes.Where(attribute => attribute.Role == AttributeRole.Value);
}
