using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>An xs:element in a content model.</summary>
/// <param name="use">The xs:element as it is written in the content model.</param>
/// <param name="declaration">The global element that <paramref name="use"/> refers to, or else <paramref name="use"/> itself.</param>
/// <param name="isHead">Whether the element is the head of a substitution group, whose members may appear in its place.</param>
internal sealed class ElementParticle(XmlSchemaElement use, XmlSchemaElement declaration, bool isHead)
    : LeafParticle(ClampCount(use.MinOccurs), ClampCount(use.MaxOccurs))
{
    public XmlSchemaElement Use { get; } = use;

    public XmlSchemaElement Declaration { get; } = declaration;

    /// <summary>Whether the element is the head of a substitution group, whose members may appear in its place.</summary>
    public bool IsSubstitutionHead { get; } = isHead;

    public XmlQualifiedName Name => Declaration.QualifiedName;

    public XmlSchemaType Type => Declaration.ElementSchemaType!;

    public override bool IsEquivalentTo(LeafParticle other) =>
        other is ElementParticle element
        && (element.Declaration == Declaration || (element.EquivalenceKey == EquivalenceKey && Declaration.Constraints.Count == 0));

    /// <summary>The properties that two separate declarations must share to be equivalent.</summary>
    private (XmlQualifiedName, XmlSchemaType, bool, bool, string?, string?, XmlSchemaDerivationMethod, int) EquivalenceKey =>
        (
            Name,
            Type,
            IsSubstitutionHead,
            Declaration.IsNillable,
            Declaration.DefaultValue,
            Declaration.FixedValue,
            Declaration.BlockResolved,
            Declaration.Constraints.Count
        );
}
