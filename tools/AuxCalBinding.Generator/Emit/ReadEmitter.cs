using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the methods of a binding class that read an element. Where one binding builds on another, each has static ReadAttributes and
/// ReadChild methods for the members that its own class adds, and calls those of its base for the rest.
/// </summary>
internal static class ReadEmitter
{
    public static void Emit(CodeWriter code, BindingModel model, ClassModel type)
    {
        MemberSet members = type.Members;
        string parameters = $"(BindingReader reader, {type.Name} target)";
        if (members is { Extends: null, SharesChildren: false } && !model.Extended.Contains(type.Name))
        {
            EmitRead(code, type, () => EmitAttributes(code, members.Attributes), () => EmitSwitch(code, type, inherited: null));
            return;
        }

        EmitRead(code, type, () => Call(ReaderOfAttributes(type), "ReadAttributes"), () => Call(ReaderOfChildren(type), "ReadChild"));
        ClassModel? parent = members.Extends is null ? null : type.Base;
        if (ReaderOfAttributes(type) == type)
        {
            code.Gap();
            code.Block(
                "public static void ReadAttributes" + parameters,
                () =>
                {
                    Call(ReaderOfAttributes(parent), "ReadAttributes");
                    EmitAttributes(code, members.OwnAttributes);
                }
            );
        }

        if (ReaderOfChildren(type) == type)
        {
            code.Gap();
            code.Block("public static void ReadChild" + parameters, () => EmitSwitch(code, type, ReaderOfChildren(parent)));
        }

        void Call(ClassModel? owner, string method)
        {
            if (owner is not null)
            {
                code.Line($"{(owner == type ? "" : owner.BindingName + ".")}{method}(reader, target);");
            }
        }
    }

    /// <summary>Finds the class whose binding has the ReadAttributes method for a class: the class itself or a base class.</summary>
    private static ClassModel? ReaderOfAttributes(ClassModel? type) =>
        Nearest(type, members => members.OwnAttributes.Any(attribute => attribute.HasValue));

    /// <summary>Finds the class whose binding has the ReadChild method for a class: the class itself or a base class.</summary>
    private static ClassModel? ReaderOfChildren(ClassModel? type)
    {
        ClassModel? reader = Nearest(type, members => members.OwnElements.Any());
        return reader is { Members.SharesChildren: true } ? ReaderOfChildren(reader.Base) : reader;
    }

    /// <summary>Finds the nearest class that meets a condition, among a class and the base classes that its binding extends.</summary>
    private static ClassModel? Nearest(ClassModel? type, Func<MemberSet, bool> hasOwn)
    {
        if (type is null || hasOwn(type.Members))
        {
            return type;
        }

        return type.Members.Extends is null ? null : Nearest(type.Base, hasOwn);
    }

    private static void EmitRead(CodeWriter code, ClassModel type, Action attributes, Action child)
    {
        code.Gap();
        code.Block(
            $"public override void Read(BindingReader reader, {type.Name} target)",
            () =>
            {
                attributes();
                if (type.Members.Text is { } text)
                {
                    code.Gap();
                    code.Line($"target.{text.Property.Name} = reader.ReadText({text.Type.Expression});");
                }
                else if (type.Members.Elements.Count > 0 || type.Members.HasCharacters)
                {
                    code.Gap();
                    code.Block("while (reader.NextElement())", child);
                }
            }
        );
    }

    private static void EmitSwitch(CodeWriter code, ClassModel type, ClassModel? inherited) =>
        code.Block(
            "switch (reader.ElementName)",
            () =>
            {
                foreach (ElementModel element in type.Members.OwnElements)
                {
                    code.Case($"case {Literals.String(element.Row.Key)}:", () => EmitChild(code, element));
                }

                if (type.Members is { HasCharacters: true, Mixed: { } mixed })
                {
                    string item = $"new {mixed.Items.Name}.{ItemListModel.TextKind}(reader.ReadCharacters())";
                    code.Case("case \"#text\":", () => code.Line($"target.{mixed.Property.Name}.Add(reader.Item({item}));"));
                }

                if (inherited is not null)
                {
                    code.Case("default:", () => code.Line($"{inherited.BindingName}.ReadChild(reader, target);"));
                }
            }
        );

    private static void EmitChild(CodeWriter code, ElementModel element)
    {
        EmitAttributes(code, element.Row.Attributes);
        code.Gap();
        if (element.NilFlag is { } flag)
        {
            code.Line($"target.{flag.Name} = reader.IsNil;");
        }

        string read = $"{(element.Holder.NullIsNil ? "reader.ReadNil() ? null : " : "")}reader.Read({element.Type.Expression})";
        read = element.Item is { } item ? $"reader.Item(new {item.FullName}({read}))" : read;
        code.Line(
            element.Property.IsRepeated ? $"target.{element.Property.Name}.Add({read});" : $"target.{element.Property.Name} = {read};"
        );
    }

    private static void EmitAttributes(CodeWriter code, IEnumerable<AttributeModel> attributes)
    {
        foreach (AttributeModel attribute in attributes.Where(attribute => attribute.HasValue))
        {
            string name = Literals.String(attribute.XmlName);
            string target = $"target.{attribute.Property!.Name}";
            code.Gap();
            if (attribute.Role == AttributeRole.Others)
            {
                code.Line($"{target} = reader.ReadOtherAttributes();");
            }
            else
            {
                code.Block(
                    $"if (reader.HasAttribute({name}))",
                    () => code.Line($"{target} = reader.ReadAttribute({name}, {attribute.Type.Expression});")
                );
            }
        }
    }
}
