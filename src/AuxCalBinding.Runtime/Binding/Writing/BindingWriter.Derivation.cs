using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

// Finds the element and the type that an object's class calls for.
public sealed partial class BindingWriter
{
    private SubstitutionGroups? _groups;

    internal void WriteDerived(OutgoingElement occurrence, IBinding declared, object value)
    {
        SchemaInfo schema = _root.Schema!;
        Type type = value.GetType();
        if (occurrence.Element.Is(ElementTraits.Substitutable))
        {
            if ((_groups ??= new SubstitutionGroups(schema)).Of(occurrence.Element).MemberFor(value) is not { } member)
            {
                ReportMisfit(occurrence, type);
                return;
            }

            (occurrence, declared) = (occurrence with { Substitute = member.Info }, (IBinding)member.Type);
        }

        // The class of an element adds nothing to that of its named type, so it can stand wherever that can.
        string? own = schema.TypeOfClass(type)?.Name ?? schema.ElementOfClass(type)?.Info.TypeName;
        if (type == declared.Class)
        {
            declared.WriteAs(this, occurrence, value);
        }
        else if (own is not null && (schema.TypeOfClass(type) ?? schema.TypeOfClass(type.BaseType!))?.Type is IBinding binding)
        {
            binding.WriteAs(
                this,
                occurrence with
                {
                    TypeName = own == (occurrence.Substitute ?? occurrence.Element).TypeName ? null : own,
                },
                value
            );
        }
        else
        {
            ReportMisfit(occurrence, type);
        }
    }

    internal void WriteUntyped(OutgoingElement occurrence, XElement value)
    {
        ElementInfo row = occurrence.Element;
        XName name =
            row.Member.StartsWith('#') || row.Is(ElementTraits.Substitutable)
                ? value.Name
                : XName.Get(Encoding.UTF8.GetString(row.Utf8Local), _root.Schema!.UriOf(row.Prefix));
        new UntypedWriter(_layout, _output, _namespaces, Report).Write(value, name);
    }

    private void ReportMisfit(OutgoingElement occurrence, Type type) =>
        Report(
            new Fault(
                XmlRules.InstanceType,
                $"found an object of the class {type.Name}, which cannot stand for <{occurrence.Element.Name}>"
            )
            {
                IsFatal = true,
            }
        );

    // Text can only be reused for an element of the same name and class.
    private bool Fits(OutgoingElement occurrence, object? value)
    {
        if (occurrence.Basis == SourceMap.None)
        {
            return false;
        }

        ref readonly SourceNode basis = ref Map[occurrence.Basis];
        bool isSameClass = basis.Instance?.GetType() == value?.GetType() || (basis.Instance is null && basis.Is(NodeTraits.Nil));
        return isSameClass
            && (
                occurrence.Substitute is null && !basis.Element.Is(ElementTraits.Substitutable)
                    ? basis.Element.Name == occurrence.Element.Name
                    : NameOf(occurrence.Basis) == (occurrence.Substitute ?? occurrence.Element).Name
            );
    }

    private string NameOf(int node)
    {
        (string prefix, string local) = Prefixes.Split(Encoding.UTF8.GetString(Map.NameOf(node).Span));
        return _root.Schema!.NameOf(Map.Namespaces?.At(Map[node].Start + 1).UriOf(prefix) ?? "", local);
    }
}
