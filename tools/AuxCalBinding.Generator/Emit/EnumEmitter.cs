using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Emits the enum for an XSD enumeration of strings.</summary>
internal static class EnumEmitter
{
    public static GeneratedSource Emit(BindingModel model, EnumModel type)
    {
        var code = new CodeWriter(model);
        code.WriteSummary(type.Documentation);
        code.WriteBlock($"{model.AccessModifier} enum {type.Name}", () =>
        {
            foreach (EnumMember member in type.Members)
            {
                code.WriteBlankLine();
                code.WriteSummary(member.Documentation);
                if (member.Text != member.Name)
                {
                    code.WriteLine($"[global::System.Xml.Serialization.XmlEnum({CSharpLiterals.FormatString(member.Text)})]");
                }

                code.WriteLine($"{member.Name},");
            }
        });
        return code.ToSourceFile(type.Name);
    }
}
