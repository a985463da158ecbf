using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;

namespace AuxCalBinding.Generator.Emit;

/// <summary>Emits the enum for an XSD enumeration of strings.</summary>
internal static class EnumEmitter
{
    public static SourceFile Emit(BindingModel model, EnumModel type)
    {
        var code = new CodeWriter(model);
        code.Summary(type.Documentation);
        code.Block($"{model.Access} enum {type.Name}", () =>
        {
            foreach (EnumMember member in type.Members)
            {
                code.Gap();
                code.Summary(member.Documentation);
                if (member.Text != member.Name)
                {
                    code.Line($"[global::System.Xml.Serialization.XmlEnum({Literals.String(member.Text)})]");
                }

                code.Line($"{member.Name},");
            }
        });
        return code.ToFile(type.Name);
    }
}
