using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>The substitution groups of a schema: which global elements may appear in place of which.</summary>
internal sealed class SubstitutionGroupIndex
{
    private readonly Dictionary<XmlQualifiedName, XmlSchemaElement> _byName;
    private readonly Dictionary<XmlSchemaElement, List<XmlSchemaElement>> _members = [];

    public SubstitutionGroupIndex(IReadOnlyList<XmlSchemaElement> elements)
    {
        _byName = elements.ToDictionary(element => element.QualifiedName);
        foreach (XmlSchemaElement member in elements)
        {
            foreach (XmlSchemaElement head in GetHeads(member).Where(head => Allows(head, member)))
            {
                _members.TryAdd(head, []);
                _members[head].Add(member);
            }
        }
    }

    /// <summary>Returns the kinds of derivation that the <c>block</c> attributes of an element and of its type forbid.</summary>
    public static XmlSchemaDerivationMethod GetBlockedDerivations(XmlSchemaElement element) =>
        element.BlockResolved | GetBlockedDerivations(element.ElementSchemaType!);

    /// <summary>Lists the direct and indirect members of an element's substitution group, except those that are blocked.</summary>
    public IReadOnlyList<XmlSchemaElement> GetMembers(XmlSchemaElement head) => _members.GetValueOrDefault(head, []);

    /// <summary>Lists the head of an element's substitution group, then the head of that head, and so on.</summary>
    public IEnumerable<XmlSchemaElement> GetHeads(XmlSchemaElement member)
    {
        // The number of steps is limited, so that a cycle of groups cannot make the loop endless.
        for (int step = 0; step < _byName.Count; step++)
        {
            if (!_byName.TryGetValue(member.SubstitutionGroup, out XmlSchemaElement? head))
            {
                yield break;
            }

            yield return head;
            member = head;
        }
    }

    /// <summary>
    /// Finds the topmost head that has a simple type, among an element and the heads above it. Returns null if there is none.
    /// </summary>
    public XmlSchemaElement? FindSimpleTypedHead(XmlSchemaElement element) =>
        GetHeads(element)
            .Prepend(element)
            .LastOrDefault(head => head.ElementSchemaType is XmlSchemaSimpleType && GetMembers(head).Count > 0);

    private static XmlSchemaDerivationMethod GetBlockedDerivations(XmlSchemaType type) =>
        type is XmlSchemaComplexType complex && !type.IsBuiltIn() ? complex.BlockResolved : XmlSchemaDerivationMethod.Empty;

    private static bool Allows(XmlSchemaElement head, XmlSchemaElement member)
    {
        // The head, its type, and each type between that and the member's type can all block a step of the derivation.
        XmlSchemaType memberType = member.ElementSchemaType!;
        List<XmlSchemaType> steps = [.. memberType.GetBaseTypes().Prepend(memberType).TakeWhile(type => type != head.ElementSchemaType)];
        XmlSchemaDerivationMethod blocked = steps
            .Skip(1)
            .Aggregate(GetBlockedDerivations(head), (all, type) => all | GetBlockedDerivations(type));
        bool isDerivationBlocked = steps.Exists(type =>
            blocked.HasFlag(type.DerivedBy == XmlSchemaDerivationMethod.Extension ? type.DerivedBy : XmlSchemaDerivationMethod.Restriction)
        );
        return !head.BlockResolved.HasFlag(XmlSchemaDerivationMethod.Substitution) && !isDerivationBlocked;
    }
}
