using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Writes the writing half of a binding. It also hands the writer the optional properties that a restriction has taken away, so
/// that a value in one is refused rather than lost.
/// </summary>
internal static class WriteEmitter
{
    public static void Emit(CodeWriter code, ClassModel type)
    {
        MemberSet members = type.Members;
        string? inherited = members.Extends is null ? null : $"{type.Base!.BindingName}.Instance";
        List<AttributeModel> attributes = Written(members.OwnAttributes, inherited is null ? members.DroppedAttributes : []);
        bool inheritsAttributes = members.Extends is { } extended && Written(extended.Attributes, extended.DroppedAttributes).Count > 0;
        if (attributes.Count > 0 || inheritsAttributes)
        {
            code.Gap();
            code.Block(
                $"public override void WriteAttributes(BindingWriter writer, {type.Name} source)",
                () =>
                {
                    code.Lines(inheritsAttributes ? [$"{inherited}.WriteAttributes(writer, source);"] : []);
                    code.Lines(attributes.Select(Statement));
                }
            );
        }

        if (members.SharesChildren)
        {
            code.Gap();
            code.Line(
                $"public override void Write(BindingWriter writer, {type.Name} source) => {type.Base!.BindingName}.Instance.Write(writer, source);"
            );
            return;
        }

        List<ElementModel> dropped =
        [
            .. members.DroppedElements.Where(element =>
                inherited is null && (element.Property.Presence != Presence.Required || element.Property.IsRepeated)
            ),
        ];
        List<ListModel> lists =
        [
            .. members
                .OwnElements.Concat(dropped)
                .Select(element => element.List)
                .Append(members.Mixed)
                .OfType<ListModel>()
                .DistinctBy(list => list.Key),
        ];
        code.Gap();
        code.Block(
            $"public override void Write(BindingWriter writer, {type.Name} source)",
            () =>
            {
                code.Lines(inherited is null ? [] : [$"{inherited}.Write(writer, source);"]);
                code.Lines(members.Text is { } text ? [$"writer.WriteText({text.Type.Expression}, source.{text.Property.Name});"] : []);
                foreach (ElementModel element in members.OwnElements.Concat(dropped).DistinctBy(element => element.Property.Name))
                {
                    code.Lines(Written(element.Row.Attributes, element.DroppedAttributes).Select(Statement));
                    code.Line(element.List is { } list ? Statement(list) : Statement(element, $"source.{element.Property.Name}"));
                }

                code.Lines(members is { Mixed: { } mixed, Elements.Count: 0 } ? [Statement(mixed)] : []);
            }
        );
        lists.ForEach(list => EmitItemWriter(code, members, list));
    }

    private static List<AttributeModel> Written(IEnumerable<AttributeModel> attributes, IEnumerable<AttributeModel> dropped) =>
        [
            .. attributes
                .Concat(dropped.Where(attribute => attribute.Property!.Presence != Presence.Required))
                .Where(attribute => attribute.HasValue),
        ];

    private static string Statement(AttributeModel attribute) =>
        attribute.Role == AttributeRole.Others ? $"writer.WriteOtherAttributes(source.{attribute.Property!.Name});"
        : attribute is { IsDropped: true, Property.Presence: Presence.Defaulted }
            ? $"writer.RefuseAttributeUnless({Literals.Strings([attribute.XmlName, attribute.Property.Default!])}, {attribute.Property.Type.Expression}, source.{attribute.Property.Name});"
        : $"writer.WriteAttribute({Literals.String(attribute.XmlName)}, {attribute.Type.Expression}, source.{attribute.Property!.Name});";

    private static string Statement(ListModel list) =>
        $"writer.WriteItems({Literals.String(list.Key)}, source.{list.Property.Name}, {MethodOf(list)});";

    private static string Statement(ElementModel element, string value)
    {
        string method = (element.Holder.IsRepeated ? "WriteEach" : "Write") + (element.Holder.NullIsNil ? "OrNil" : "");
        string flag = element.NilFlag is null ? "" : $", source.{element.NilFlag.Name}";
        return $"writer.{method}({Literals.String(element.Row.Member)}, {element.Type.Expression}, {value}{flag});";
    }

    private static string MethodOf(ListModel list) => $"WriteOneOf{list.Property.Name}";

    private static void EmitItemWriter(CodeWriter code, MemberSet members, ListModel list)
    {
        List<(string Class, string Statement)> cases =
        [
            .. members
                .OwnElements.Where(element => element.List?.Key == list.Key)
                .DistinctBy(element => element.Item!.Name)
                .Select(element => (element.Item!.FullName, Statement(element, "child.Value"))),
        ];
        cases.AddRange(
            members.HasCharacters && list.Key == members.Mixed!.Key
                ? [($"{list.Items.Name}.{ItemListModel.TextKind}", "writer.WriteCharacters(child.Value);")]
                : []
        );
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
