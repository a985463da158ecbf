using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Finds the inherited property for each child of a derived type. The children normally come in the same order as the properties, but
/// in an xs:all they need not.
/// </summary>
internal sealed class InheritedPropertyMatcher(BindingPass pass, IEnumerable<ElementModel> inherited)
{
    private readonly List<IGrouping<PropertyModel, ElementModel>> _elementsByProperty =
    [
        .. inherited.GroupBy<ElementModel, PropertyModel>(element => element.Property, ReferenceEqualityComparer.Instance),
    ];

    private readonly HashSet<int> _usedIndexes = [];
    private int _latestIndex = -1;

    /// <summary>
    /// Returns an inherited child whose property can hold the whole run, and marks that property as used. Returns null if there is
    /// none.
    /// </summary>
    public ElementModel? Match(ParticleRun run)
    {
        // Unused properties are tried first, starting after the latest match. Of the used ones, only the latest can take more
        // children, because the children in one property are written together.
        IEnumerable<int> unused = Enumerable.Range(0, _elementsByProperty.Count).Where(index => !_usedIndexes.Contains(index));
        List<int> candidates = [.. unused.OrderBy(index => index < _latestIndex)];
        if (_latestIndex >= 0)
        {
            candidates.Add(_latestIndex);
        }

        int position = candidates.FindIndex(index => CanHoldRun(index, run, allowsSubstitution: false));
        if (position < 0)
        {
            position = candidates.FindIndex(index => CanHoldRun(index, run, allowsSubstitution: true));
        }

        if (position < 0)
        {
            return null;
        }

        _latestIndex = candidates[position];
        _usedIndexes.Add(_latestIndex);
        return _elementsByProperty[_latestIndex].First();
    }

    /// <summary>
    /// Stops the latest property from taking more children, because a new property now comes between it and the next child.
    /// </summary>
    public void CloseLatestProperty() => _latestIndex = -1;

    /// <summary>Whether an inherited property can hold a child.</summary>
    /// <param name="property">The property.</param>
    /// <param name="leaf">The child.</param>
    /// <param name="allowsSubstitution">Whether to accept the property of a wildcard or of a substitution group's head for another element.</param>
    public bool CanHold(PropertyModel property, LeafParticle leaf, bool allowsSubstitution) =>
        (pass.LeafByProperty.GetValueOrDefault(property), leaf) switch
        {
            (WildcardParticle, WildcardParticle) => true,
            (WildcardParticle any, ElementParticle child) => allowsSubstitution && any.Wildcard.Allows(child.Name.Namespace),
            (ElementParticle { IsSubstitutionHead: true } head, ElementParticle child) => head.Declaration == child.Declaration
                || (allowsSubstitution && pass.Context.Schema.Substitutions.GetMembers(head.Declaration).Contains(child.Declaration)),
            (ElementParticle original, ElementParticle { IsSubstitutionHead: false } child) => original.Name == child.Name
                && (original.Declaration.IsNillable || !child.Declaration.IsNillable)
                && XmlSchemaType.IsDerivedFrom(child.Type, original.Type, XmlSchemaDerivationMethod.Empty)
                && pass.ChildTypes.BindRestriction(property, child) is not null,
            _ => false,
        };

    private bool CanHoldRun(int index, ParticleRun run, bool allowsSubstitution)
    {
        PropertyModel property = _elementsByProperty[index].Key;

        // A property for a single value can be matched again only by another alternative for its wildcard or substitution group.
        bool canMatchAgain = allowsSubstitution && pass.LeafByProperty[property] is not ElementParticle { IsSubstitutionHead: false };
        bool hasRoom = property.IsRepeated || (!run.Repeats && (index != _latestIndex || canMatchAgain));
        return hasRoom
            && run.Leaves.All(leaf => _elementsByProperty[index].Any(element => CanHold(element.ValueProperty, leaf, allowsSubstitution)));
    }
}
