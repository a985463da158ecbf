using System.Xml.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>An xs:any in a content model.</summary>
internal sealed class WildcardLeaf(XmlSchemaAny source) : Leaf(Clamp(source.MinOccurs), Clamp(source.MaxOccurs))
{
    public XmlSchemaAny Source { get; } = source;

    public Wildcard Wildcard { get; } = Wildcards.Of(source, source.Namespace, source.ProcessContents);

    public override bool IsLike(Leaf other) => other is WildcardLeaf any && Wildcards.AreSame(any.Wildcard, Wildcard);
}
