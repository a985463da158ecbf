using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the methods of a binding class that write an element. They also pass the writer those optional properties that a restriction
/// prohibits, so that a value in one of them is refused rather than silently lost.
/// </summary>
internal static class WriteMethodEmitter
{
    public static void Emit(CodeWriter code, ClassModel type)
    {
        string? baseBinding = type.Members.ExtendedMembers is null ? null : $"{type.Base!.BindingName}.Instance";
        EmitWriteAttributes(code, type, baseBinding);
        if (type.Members.DelegatesChildrenToBase)
        {
            code.WriteOverride(
                $"void Write(BindingWriter writer, {type.Name} source) => {type.Base!.BindingName}.Instance.Write(writer, source)"
            );
        }
        else
        {
            EmitWrite(code, type, baseBinding);
        }
    }

    private static void EmitWriteAttributes(CodeWriter code, ClassModel type, string? baseBinding)
    {
        ClassMembersModel members = type.Members;
        List<string> statements = [];
        if (members.ExtendedMembers is { } extended && GetWrittenAttributes(extended.Attributes, extended.ProhibitedAttributes).Count > 0)
        {
            statements.Add($"{baseBinding}.WriteAttributes(writer, source);");
        }

        statements.AddRange(
            GetWrittenAttributes(members.OwnAttributes, baseBinding is null ? members.ProhibitedAttributes : []).Select(FormatStatement)
        );
        if (statements.Count > 0)
        {
            code.WriteBlankLine();
            code.WriteBlock($"public override void WriteAttributes(BindingWriter writer, {type.Name} source)", () =>
                code.WriteLines(statements)
            );
        }
    }

    private static void EmitWrite(CodeWriter code, ClassModel type, string? baseBinding)
    {
        ClassMembersModel members = type.Members;
        List<ElementModel> elements = [.. members.OwnElements];
        List<string> statements = [];
        if (baseBinding is null)
        {
            elements.AddRange(
                members.ProhibitedElements.Where(element =>
                    element.Property.Presence != PropertyPresence.Required || element.Property.IsRepeated
                )
            );
        }
        else
        {
            statements.Add($"{baseBinding}.Write(writer, source);");
        }

        if (members.SimpleContent is { } text)
        {
            statements.Add($"writer.WriteText({text.Type.Expression}, source.{text.Property.Name});");
        }

        foreach (ElementModel element in elements.DistinctBy(element => element.Property.Name))
        {
            statements.AddRange(GetWrittenAttributes(element.Info.Attributes, element.ProhibitedAttributes).Select(FormatStatement));
            statements.Add(element.List is { } list ? FormatStatement(list) : FormatStatement(element, $"source.{element.Property.Name}"));
        }

        // Mixed content without child elements still has a list, for its text.
        if (members is { MixedContentList: { } mixed, Elements.Count: 0 })
        {
            statements.Add(FormatStatement(mixed));
        }

        code.WriteBlankLine();
        code.WriteBlock($"public override void Write(BindingWriter writer, {type.Name} source)", () => code.WriteLines(statements));

        IEnumerable<ItemListPropertyModel> lists = elements
            .Select(element => element.List)
            .Append(members.MixedContentList)
            .OfType<ItemListPropertyModel>();
        foreach (ItemListPropertyModel list in lists.DistinctBy(list => list.Key))
        {
            EmitItemWriter(code, members, list);
        }
    }

    /// <summary>Lists the attributes that are passed to the writer, including the prohibited ones whose property need not be set.</summary>
    private static List<AttributeModel> GetWrittenAttributes(
        IEnumerable<AttributeModel> attributes,
        IEnumerable<AttributeModel> prohibited
    ) =>
        [
            .. attributes
                .Concat(prohibited.Where(attribute => attribute.Property!.Presence != PropertyPresence.Required))
                .Where(attribute => attribute.IsReadAndWritten),
        ];

    private static string FormatStatement(AttributeModel attribute)
    {
        PropertyModel property = attribute.Property!;
        string value = $"source.{property.Name}";
        if (attribute.Role == AttributeRole.Wildcard)
        {
            return $"writer.WriteOtherAttributes({value});";
        }

        // A prohibited attribute whose property starts with a default counts as absent for as long as it keeps that default.
        if (attribute.IsProhibited && property.Presence == PropertyPresence.Defaulted)
        {
            string nameAndDefault = CSharpLiterals.FormatStrings([attribute.XmlName, property.DefaultText!]);
            return $"writer.RefuseAttributeUnless({nameAndDefault}, {property.Type.Expression}, {value});";
        }

        return $"writer.WriteAttribute({CSharpLiterals.FormatString(attribute.XmlName)}, {attribute.Type.Expression}, {value});";
    }

    private static string FormatStatement(ItemListPropertyModel list) =>
        $"writer.WriteItems({CSharpLiterals.FormatString(list.Key)}, source.{list.Property.Name}, {GetItemWriterName(list)});";

    private static string FormatStatement(ElementModel element, string value)
    {
        string method = (element.ValueProperty.IsRepeated ? "WriteEach" : "Write") + (element.ValueProperty.NullMeansNil ? "OrNil" : "");
        string flag = element.IsNilProperty is null ? "" : $", source.{element.IsNilProperty.Name}";
        return $"writer.{method}({CSharpLiterals.FormatString(element.Info.WriterKey)}, {element.Type.Expression}, {value}{flag});";
    }

    private static string GetItemWriterName(ItemListPropertyModel list) => $"WriteOneOf{list.Property.Name}";

    /// <summary>Emits the method that writes one item of a list, according to the item's class.</summary>
    private static void EmitItemWriter(CodeWriter code, ClassMembersModel members, ItemListPropertyModel list)
    {
        List<(string Class, string Statement)> cases =
        [
            .. members
                .OwnElements.Where(element => element.List?.Key == list.Key)
                .DistinctBy(element => element.Item!.Name)
                .Select(element => (element.Item!.FullName, FormatStatement(element, "child.Value"))),
        ];
        if (members.AllowsMixedText && list.Key == members.MixedContentList!.Key)
        {
            cases.Add(($"{list.BaseClass.Name}.{ItemBaseClassModel.TextClassName}", "writer.WriteCharacters(child.Value);"));
        }

        code.WriteBlankLine();
        string signature = $"private static void {GetItemWriterName(list)}(BindingWriter writer, {list.BaseClass.Name} item)";
        if (cases.Count == 0)
        {
            code.WriteLine(signature + " { }");
            return;
        }

        code.WriteBlock(signature, () =>
            code.WriteBlock("switch (item)", () =>
                cases.ForEach(pair => code.WriteCase($"case {pair.Class} child:", () => code.WriteLine(pair.Statement)))
            )
        );
    }
}
