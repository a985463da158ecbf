using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Finds the inherited properties that hold the children of a derived type. Both come in the same order, but for an xs:all.</summary>
internal sealed class InheritedPlaces(Pass pass, IEnumerable<ElementModel> inherited)
{
    private readonly List<IGrouping<PropertyModel, ElementModel>> _places =
    [
        .. inherited.GroupBy<ElementModel, PropertyModel>(element => element.Property, ReferenceEqualityComparer.Instance),
    ];

    private readonly HashSet<int> _used = [];
    private int _latest = -1;

    /// <summary>Gives an inherited child whose property can hold the whole run, or null.</summary>
    public ElementModel? Take(Run run)
    {
        // Only the latest property can take more, since what one property holds is written together.
        int[] candidates =
        [
            .. Enumerable.Range(0, _places.Count).Where(index => !_used.Contains(index)).OrderBy(index => index < _latest),
            .. _latest >= 0 ? [_latest] : Array.Empty<int>(),
        ];
        foreach (
            int index in candidates
                .Where(index => Holds(index, run, isWider: false))
                .Concat(candidates.Where(index => Holds(index, run, isWider: true)))
        )
        {
            _used.Add(_latest = index);
            return _places[index].First();
        }

        return null;
    }

    /// <summary>Leaves the latest property, since a new one comes between it and what follows.</summary>
    public void Interrupt() => _latest = -1;

    /// <summary>Whether a property can hold a child.</summary>
    /// <param name="holder">The property.</param>
    /// <param name="leaf">The child.</param>
    /// <param name="isWider">Whether the property may be that of a wildcard or a head.</param>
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
        bool hasRoom =
            property.IsRepeated
            || (!run.Repeats && (index != _latest || isWider && pass.LeafOf[property] is not ElementLeaf { IsHead: false }));
        return hasRoom && run.Leaves.All(leaf => _places[index].Any(element => Accepts(element.Holder, leaf, isWider)));
    }
}
