using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>
/// Emits the methods of a binding class that read an element. Where one binding builds on another, each has static ReadAttributes and
/// ReadChild methods for the members that its own class adds, and calls those of its base for the rest.
/// </summary>
internal static class ReadMethodEmitter
{
    public static void Emit(CodeWriter code, BindingModel model, ClassModel type)
    {
        ClassMembersModel members = type.Members;
        string parameters = $"(BindingReader reader, {type.Name} target)";
        if (members is { ExtendedMembers: null, DelegatesChildrenToBase: false } && !model.ClassesWithReusedBinding.Contains(type.Name))
        {
            EmitRead(code, type, () => EmitAttributes(code, members.Attributes), () => EmitSwitch(code, type, baseReader: null));
            return;
        }

        EmitRead(
            code,
            type,
            () => EmitCall(FindAttributeReader(type), "ReadAttributes"),
            () => EmitCall(FindChildReader(type), "ReadChild")
        );
        ClassModel? parent = members.ExtendedMembers is null ? null : type.Base;
        if (FindAttributeReader(type) == type)
        {
            code.WriteBlankLine();
            code.WriteBlock("public static void ReadAttributes" + parameters, () =>
            {
                EmitCall(FindAttributeReader(parent), "ReadAttributes");
                EmitAttributes(code, members.OwnAttributes);
            });
        }

        if (FindChildReader(type) == type)
        {
            code.WriteBlankLine();
            code.WriteBlock("public static void ReadChild" + parameters, () => EmitSwitch(code, type, FindChildReader(parent)));
        }

        void EmitCall(ClassModel? owner, string method)
        {
            if (owner is not null)
            {
                code.WriteLine($"{(owner == type ? "" : owner.BindingName + ".")}{method}(reader, target);");
            }
        }
    }

    /// <summary>Finds the class whose binding has the ReadAttributes method for a class: the class itself or a base class.</summary>
    private static ClassModel? FindAttributeReader(ClassModel? type) =>
        FindNearest(type, members => members.OwnAttributes.Any(attribute => attribute.IsReadAndWritten));

    /// <summary>Finds the class whose binding has the ReadChild method for a class: the class itself or a base class.</summary>
    private static ClassModel? FindChildReader(ClassModel? type)
    {
        ClassModel? reader = FindNearest(type, members => members.OwnElements.Any());
        return reader is { Members.DelegatesChildrenToBase: true } ? FindChildReader(reader.Base) : reader;
    }

    /// <summary>Finds the nearest class that meets a condition, among a class and the base classes that its binding extends.</summary>
    private static ClassModel? FindNearest(ClassModel? type, Func<ClassMembersModel, bool> condition)
    {
        if (type is null || condition(type.Members))
        {
            return type;
        }

        return type.Members.ExtendedMembers is null ? null : FindNearest(type.Base, condition);
    }

    private static void EmitRead(CodeWriter code, ClassModel type, Action emitAttributes, Action emitChild)
    {
        code.WriteBlankLine();
        code.WriteBlock($"public override void Read(BindingReader reader, {type.Name} target)", () =>
        {
            emitAttributes();
            if (type.Members.SimpleContent is { } text)
            {
                code.WriteBlankLine();
                code.WriteLine($"target.{text.Property.Name} = reader.ReadText({text.Type.Expression});");
            }
            else if (type.Members.Elements.Count > 0 || type.Members.AllowsMixedText)
            {
                code.WriteBlankLine();
                code.WriteBlock("while (reader.NextElement())", emitChild);
            }
        });
    }

    private static void EmitSwitch(CodeWriter code, ClassModel type, ClassModel? baseReader) =>
        code.WriteBlock("switch (reader.ElementName)", () =>
        {
            foreach (ElementModel element in type.Members.OwnElements)
            {
                code.WriteCase($"case {CSharpLiterals.FormatString(element.Info.Key)}:", () => EmitChild(code, element));
            }

            if (type.Members is { AllowsMixedText: true, MixedContentList: { } mixed })
            {
                string item = $"new {mixed.BaseClass.Name}.{ItemBaseClassModel.TextClassName}(reader.ReadCharacters())";
                code.WriteCase("case \"#text\":", () => code.WriteLine($"target.{mixed.Property.Name}.Add(reader.Item({item}));"));
            }

            if (baseReader is not null)
            {
                code.WriteCase("default:", () => code.WriteLine($"{baseReader.BindingName}.ReadChild(reader, target);"));
            }
        });

    private static void EmitChild(CodeWriter code, ElementModel element)
    {
        EmitAttributes(code, element.Info.Attributes);
        code.WriteBlankLine();
        if (element.IsNilProperty is { } flag)
        {
            code.WriteLine($"target.{flag.Name} = reader.IsNil;");
        }

        string read = $"{(element.ValueProperty.NullMeansNil ? "reader.ReadNil() ? null : " : "")}reader.Read({element.Type.Expression})";
        read = element.Item is { } item ? $"reader.Item(new {item.FullName}({read}))" : read;
        code.WriteLine(
            element.Property.IsRepeated ? $"target.{element.Property.Name}.Add({read});" : $"target.{element.Property.Name} = {read};"
        );
    }

    private static void EmitAttributes(CodeWriter code, IEnumerable<AttributeModel> attributes)
    {
        foreach (AttributeModel attribute in attributes.Where(attribute => attribute.IsReadAndWritten))
        {
            string name = CSharpLiterals.FormatString(attribute.XmlName);
            string target = $"target.{attribute.Property!.Name}";
            code.WriteBlankLine();
            if (attribute.Role == AttributeRole.Wildcard)
            {
                code.WriteLine($"{target} = reader.ReadOtherAttributes();");
            }
            else
            {
                code.WriteBlock($"if (reader.HasAttribute({name}))", () =>
                    code.WriteLine($"{target} = reader.ReadAttribute({name}, {attribute.Type.Expression});")
                );
            }
        }
    }
}
