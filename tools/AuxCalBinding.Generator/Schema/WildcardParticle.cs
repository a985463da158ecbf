using System.Xml.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>An xs:any in a content model.</summary>
internal sealed class WildcardParticle(XmlSchemaAny source) : LeafParticle(ClampCount(source.MinOccurs), ClampCount(source.MaxOccurs))
{
    public XmlSchemaAny Source { get; } = source;

    public Wildcard Wildcard { get; } = WildcardReader.Read(source, source.Namespace, source.ProcessContents);

    public override bool IsEquivalentTo(LeafParticle other) =>
        other is WildcardParticle any && WildcardReader.AreSame(any.Wildcard, Wildcard);
}
