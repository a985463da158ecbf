using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Finds the inherited property for each child of a derived type. The children normally come in the same order as the properties, but
/// in an xs:all they need not.
/// </summary>
internal sealed class InheritedPlaces(Pass pass, IEnumerable<ElementModel> inherited)
{
    private readonly List<IGrouping<PropertyModel, ElementModel>> _places =
    [
        .. inherited.GroupBy<ElementModel, PropertyModel>(element => element.Property, ReferenceEqualityComparer.Instance),
    ];

    private readonly HashSet<int> _used = [];
    private int _latest = -1;

    /// <summary>
    /// Returns an inherited child whose property can hold the whole run, and marks that property as used. Returns null if there is
    /// none.
    /// </summary>
    public ElementModel? Take(Run run)
    {
        // Unused properties are tried first, starting after the latest match. Of the used ones, only the latest can take more
        // children, because the children in one property are written together.
        IEnumerable<int> unused = Enumerable.Range(0, _places.Count).Where(index => !_used.Contains(index));
        List<int> candidates = [.. unused.OrderBy(index => index < _latest)];
        if (_latest >= 0)
        {
            candidates.Add(_latest);
        }

        int position = candidates.FindIndex(index => Holds(index, run, isWider: false));
        if (position < 0)
        {
            position = candidates.FindIndex(index => Holds(index, run, isWider: true));
        }

        if (position < 0)
        {
            return null;
        }

        _latest = candidates[position];
        _used.Add(_latest);
        return _places[_latest].First();
    }

    /// <summary>
    /// Stops the latest property from taking more children, because a new property now comes between it and the next child.
    /// </summary>
    public void Interrupt() => _latest = -1;

    /// <summary>Whether an inherited property can hold a child.</summary>
    /// <param name="holder">The property.</param>
    /// <param name="leaf">The child.</param>
    /// <param name="isWider">Whether to accept the property of a wildcard or of a substitution group's head for another element.</param>
    public bool Accepts(PropertyModel holder, Leaf leaf, bool isWider) =>
        (pass.LeafOf.GetValueOrDefault(holder), leaf) switch
        {
            (WildcardLeaf, WildcardLeaf) => true,
            (WildcardLeaf any, ElementLeaf child) => isWider && any.Wildcard.Allows(child.Name.Namespace),
            (ElementLeaf { IsHead: true } head, ElementLeaf child) => head.Declaration == child.Declaration
                || (isWider && pass.Context.Schema.Substitutions.Of(head.Declaration).Contains(child.Declaration)),
            (ElementLeaf origin, ElementLeaf { IsHead: false } child) => origin.Name == child.Name
                && (origin.Declaration.IsNillable || !child.Declaration.IsNillable)
                && XmlSchemaType.IsDerivedFrom(child.Type, origin.Type, XmlSchemaDerivationMethod.Empty)
                && pass.Children.Narrow(holder, child) is not null,
            _ => false,
        };

    private bool Holds(int index, Run run, bool isWider)
    {
        PropertyModel property = _places[index].Key;

        // A property for a single value can be matched again only by another alternative for its wildcard or substitution group.
        bool canMatchAgain = isWider && pass.LeafOf[property] is not ElementLeaf { IsHead: false };
        bool hasRoom = property.IsRepeated || (!run.Repeats && (index != _latest || canMatchAgain));
        return hasRoom && run.Leaves.All(leaf => _places[index].Any(element => Accepts(element.Holder, leaf, isWider)));
    }
}
