using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Which global elements may stand in the place of which.</summary>
internal sealed class Substitutions
{
    private readonly Dictionary<XmlQualifiedName, XmlSchemaElement> _byName;
    private readonly Dictionary<XmlSchemaElement, List<XmlSchemaElement>> _members = [];

    public Substitutions(IReadOnlyList<XmlSchemaElement> elements)
    {
        _byName = elements.ToDictionary(element => element.QualifiedName);
        foreach (XmlSchemaElement member in elements)
        {
            foreach (XmlSchemaElement head in HeadsOf(member).Where(head => Allows(head, member)))
            {
                _members.TryAdd(head, []);
                _members[head].Add(member);
            }
        }
    }

    /// <summary>The derivations that an element and its type forbid in its place.</summary>
    public static XmlSchemaDerivationMethod BlockedBy(XmlSchemaElement element) =>
        element.BlockResolved | BlockedBy(element.ElementSchemaType!);

    /// <summary>The members of an element's group, at any depth, that it does not block.</summary>
    public IReadOnlyList<XmlSchemaElement> Of(XmlSchemaElement head) => _members.GetValueOrDefault(head, []);

    /// <summary>The heads above an element, the nearest first.</summary>
    public IEnumerable<XmlSchemaElement> HeadsOf(XmlSchemaElement member)
    {
        for (int step = 0; step < _byName.Count && _byName.TryGetValue(member.SubstitutionGroup, out XmlSchemaElement? head); step++)
        {
            yield return member = head;
        }
    }

    /// <summary>The topmost head with a simple type whose group has the element, if any.</summary>
    public XmlSchemaElement? SimpleHeadOf(XmlSchemaElement element) =>
        HeadsOf(element).Prepend(element).LastOrDefault(head => head.ElementSchemaType is XmlSchemaSimpleType && Of(head).Count > 0);

    private static XmlSchemaDerivationMethod BlockedBy(XmlSchemaType type) =>
        type is XmlSchemaComplexType complex && !type.IsBuiltIn() ? complex.BlockResolved : XmlSchemaDerivationMethod.Empty;

    private static bool Allows(XmlSchemaElement head, XmlSchemaElement member)
    {
        XmlSchemaType own = member.ElementSchemaType!;
        List<XmlSchemaType> steps = [.. own.Ancestors().Prepend(own).TakeWhile(type => type != head.ElementSchemaType)];
        XmlSchemaDerivationMethod blocked = steps.Skip(1).Aggregate(BlockedBy(head), (all, type) => all | BlockedBy(type));
        return !head.BlockResolved.HasFlag(XmlSchemaDerivationMethod.Substitution)
            && !steps.Exists(type =>
                blocked.HasFlag(
                    type.DerivedBy == XmlSchemaDerivationMethod.Extension ? type.DerivedBy : XmlSchemaDerivationMethod.Restriction
                )
            );
    }
}
