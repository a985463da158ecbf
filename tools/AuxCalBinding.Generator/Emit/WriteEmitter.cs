using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the methods of a binding class that write an element. They also pass the writer those optional properties that a restriction
/// prohibits, so that a value in one of them is refused rather than silently lost.
/// </summary>
internal static class WriteEmitter
{
    public static void Emit(CodeWriter code, ClassModel type)
    {
        string? baseBinding = type.Members.Extends is null ? null : $"{type.Base!.BindingName}.Instance";
        EmitWriteAttributes(code, type, baseBinding);
        if (type.Members.SharesChildren)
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
        MemberSet members = type.Members;
        List<string> statements = [];
        if (members.Extends is { } extended && Written(extended.Attributes, extended.DroppedAttributes).Count > 0)
        {
            statements.Add($"{baseBinding}.WriteAttributes(writer, source);");
        }

        statements.AddRange(Written(members.OwnAttributes, baseBinding is null ? members.DroppedAttributes : []).Select(Statement));
        if (statements.Count > 0)
        {
            code.Gap();
            code.Block($"public override void WriteAttributes(BindingWriter writer, {type.Name} source)", () => code.Lines(statements));
        }
    }

    private static void EmitWrite(CodeWriter code, ClassModel type, string? baseBinding)
    {
        MemberSet members = type.Members;
        List<ElementModel> elements = [.. members.OwnElements];
        List<string> statements = [];
        if (baseBinding is null)
        {
            elements.AddRange(
                members.DroppedElements.Where(element => element.Property.Presence != Presence.Required || element.Property.IsRepeated)
            );
        }
        else
        {
            statements.Add($"{baseBinding}.Write(writer, source);");
        }

        if (members.Text is { } text)
        {
            statements.Add($"writer.WriteText({text.Type.Expression}, source.{text.Property.Name});");
        }

        foreach (ElementModel element in elements.DistinctBy(element => element.Property.Name))
        {
            statements.AddRange(Written(element.Row.Attributes, element.DroppedAttributes).Select(Statement));
            statements.Add(element.List is { } list ? Statement(list) : Statement(element, $"source.{element.Property.Name}"));
        }

        // Mixed content without child elements still has a list, for its text.
        if (members is { Mixed: { } mixed, Elements.Count: 0 })
        {
            statements.Add(Statement(mixed));
        }

        code.Gap();
        code.Block($"public override void Write(BindingWriter writer, {type.Name} source)", () => code.Lines(statements));

        IEnumerable<ListModel> lists = elements.Select(element => element.List).Append(members.Mixed).OfType<ListModel>();
        foreach (ListModel list in lists.DistinctBy(list => list.Key))
        {
            EmitItemWriter(code, members, list);
        }
    }

    /// <summary>Lists the attributes that are passed to the writer, including the prohibited ones whose property need not be set.</summary>
    private static List<AttributeModel> Written(IEnumerable<AttributeModel> attributes, IEnumerable<AttributeModel> dropped) =>
        [
            .. attributes
                .Concat(dropped.Where(attribute => attribute.Property!.Presence != Presence.Required))
                .Where(attribute => attribute.HasValue),
        ];

    private static string Statement(AttributeModel attribute)
    {
        PropertyModel property = attribute.Property!;
        string value = $"source.{property.Name}";
        if (attribute.Role == AttributeRole.Others)
        {
            return $"writer.WriteOtherAttributes({value});";
        }

        // A prohibited attribute whose property starts with a default counts as absent for as long as it keeps that default.
        if (attribute.IsDropped && property.Presence == Presence.Defaulted)
        {
            string nameAndDefault = Literals.Strings([attribute.XmlName, property.Default!]);
            return $"writer.RefuseAttributeUnless({nameAndDefault}, {property.Type.Expression}, {value});";
        }

        return $"writer.WriteAttribute({Literals.String(attribute.XmlName)}, {attribute.Type.Expression}, {value});";
    }

    private static string Statement(ListModel list) =>
        $"writer.WriteItems({Literals.String(list.Key)}, source.{list.Property.Name}, {MethodOf(list)});";

    private static string Statement(ElementModel element, string value)
    {
        string method = (element.Holder.IsRepeated ? "WriteEach" : "Write") + (element.Holder.NullIsNil ? "OrNil" : "");
        string flag = element.NilFlag is null ? "" : $", source.{element.NilFlag.Name}";
        return $"writer.{method}({Literals.String(element.Row.Member)}, {element.Type.Expression}, {value}{flag});";
    }

    private static string MethodOf(ListModel list) => $"WriteOneOf{list.Property.Name}";

    /// <summary>Emits the method that writes one item of a list, according to the item's class.</summary>
    private static void EmitItemWriter(CodeWriter code, MemberSet members, ListModel list)
    {
        List<(string Class, string Statement)> cases =
        [
            .. members
                .OwnElements.Where(element => element.List?.Key == list.Key)
                .DistinctBy(element => element.Item!.Name)
                .Select(element => (element.Item!.FullName, Statement(element, "child.Value"))),
        ];
        if (members.HasCharacters && list.Key == members.Mixed!.Key)
        {
            cases.Add(($"{list.Items.Name}.{ItemListModel.TextKind}", "writer.WriteCharacters(child.Value);"));
        }

        code.Gap();
        string head = $"private static void {MethodOf(list)}(BindingWriter writer, {list.Items.Name} item)";
        if (cases.Count == 0)
        {
            code.Line(head + " { }");
            return;
        }

        code.Block(
            head,
            () =>
                code.Block(
                    "switch (item)",
                    () => cases.ForEach(pair => code.Case($"case {pair.Class} child:", () => code.Line(pair.Statement)))
                )
        );
    }
}
