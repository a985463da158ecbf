using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Gives each child of one class its row, and a new or inherited property.</summary>
/// <param name="pass">The pass.</param>
/// <param name="plan">The class.</param>
/// <param name="names">Its names.</param>
/// <param name="inherited">The members of its base.</param>
/// <param name="isExtending">Whether its table goes on from that of the base, rather than replaces it.</param>
internal sealed class ElementBinder(Pass pass, ClassPlan plan, MemberNames names, MemberSet inherited, bool isExtending)
{
    public const int AllLeaves = int.MaxValue;

    private readonly List<ElementModel> _inherited = [.. inherited.Elements, .. inherited.DroppedElements];
    private readonly InheritedPlaces _places = new(pass, inherited.Elements);
    private readonly ItemBinder _items = new(pass, plan, names);
    private readonly Dictionary<Leaf, string> _keyByLeaf = [];
    private readonly List<Leaf> _leaves = [];
    private readonly RowKeys _keys = new(
        isExtending
            ? inherited
                .Elements.Concat(inherited.DroppedElements)
                .SelectMany(element => new[] { element.Row.Key, element.Row.Member, element.List?.Key })
                .OfType<string>()
            : []
    );

    public bool IsExtending => isExtending;

    public List<ElementModel> Elements { get; } = [];

    /// <summary>The new properties.</summary>
    public List<PropertyModel> Properties { get; } = [];

    public ListModel? Mixed { get; private set; }

    public string KeyOf(Leaf leaf) => _keyByLeaf[leaf];

    public ElementModel PlaceOf(Leaf leaf) => Elements.Find(element => element.Row.Key == KeyOf(leaf))!;

    /// <param name="content">The children.</param>
    /// <param name="inheritedLeaves">How many leaves, from the first on, may belong to inherited properties.</param>
    public void Bind(GroupParticle content, int inheritedLeaves)
    {
        bool isRestriction = inheritedLeaves == AllLeaves;
        if (inherited.Mixed is not null || plan.Type.IsMixedContent())
        {
            Mixed = Keyed(inherited.Mixed ?? Declare(_items.NewList(null)));
            AddItems(Mixed, content.Leaves, isRestriction);

            // The model of an xs:all leaves the counting to the rows.
            foreach (Run run in content.Items is [GroupParticle { Compositor: Compositor.All }] ? Layout.Of(content) : [])
            {
                int index = Elements.FindIndex(element => element.Row.Key == KeyOf(run.Leaves[0]));
                Elements[index] = Elements[index] with { Row = Elements[index].Row with { Min = run.Min, Max = run.Max } };
            }

            return;
        }

        HashSet<Leaf> mayInherit = [.. content.Leaves.Take(inheritedLeaves)];
        foreach (Run run in Layout.Of(content))
        {
            ElementModel? place = mayInherit.Contains(run.Leaves[0]) ? _places.Take(run) : null;
            if (place is null)
            {
                _places.Interrupt();
            }

            if (place is null ? run.NeedsItems : place.List is not null)
            {
                AddItems(Keyed(place?.List ?? Declare(_items.NewList(run))), run.Leaves, isRestriction && place is not null);
            }
            else
            {
                AddRows(place ?? NewProperty(run), run.Leaves, run.NeedsItems ? null : run);
            }
        }
    }

    /// <summary>Binds the attributes of the plain values, whose properties follow those of their values.</summary>
    public void BindAttributesOfValues()
    {
        List<ElementModel> known = [.. _inherited];
        foreach ((int index, ElementModel element) in Elements.Index().Where(pair => pair.Item.Type.IsValue).ToList())
        {
            XmlSchemaType type = ((ElementLeaf)_leaves[index]).Type;
            var binder = new AttributeBinder(
                pass,
                names,
                known.Find(other => ReferenceEquals(other.Holder, element.Holder))?.Row.Attributes ?? [],
                element.Property
            );
            List<AttributeModel> attributes = binder.Bind(
                type,
                pass.Context.Schema.ContentOf(type).Attributes,
                null,
                Counts.OfValues(type, element.Type, pass.Context)
            );
            known.Add(
                Elements[index] = element with { Row = element.Row with { Attributes = attributes }, DroppedAttributes = binder.Dropped }
            );
            Properties.InsertRange(Properties.FindIndex(property => ReferenceEquals(property, element.Property)) + 1, binder.Properties);
        }
    }

    /// <summary>Gives the inherited children whose properties the class does not use, under keys that its table does not have.</summary>
    public List<ElementModel> Drop()
    {
        HashSet<PropertyModel?> used = new(
            [Mixed?.Property, .. Elements.Select(element => element.Property)],
            ReferenceEqualityComparer.Instance
        );
        List<ElementModel> dropped = [.. _inherited.Where(element => used.Add(element.Property))];
        return dropped.ConvertAll(element =>
            element.List is { } list
                ? element with
                {
                    List = Keyed(list),
                }
                : element with
                {
                    Row = new RowModel(_keys.MemberOf(element.Property, pass.Rows.NameOf(pass.LeafOf[element.Property]))),
                }
        );
    }

    private ListModel Declare(ListModel list)
    {
        Properties.Add(list.Property);
        return list;
    }

    private ListModel Keyed(ListModel list) => list with { Key = _keys.MemberOf(list.Property, ItemBinder.ListKey) };

    private ElementModel NewProperty(Run run)
    {
        Leaf leaf = run.Leaves[0];
        (TypeUse type, bool nullIsNil) = pass.Children.Of(leaf, run.Repeats, plan.Type);
        Presence presence =
            run.Min > 0 ? Presence.Required
            : run.Repeats ? Presence.Defaulted
            : Presence.Optional;

        // A second element of the same name is told by a number.
        string? xmlName = (leaf as ElementLeaf)?.Name.Name;
        bool isAgain = xmlName is null || (!plan.IsReleased && _leaves.Exists(other => (other as ElementLeaf)?.Name.Name == xmlName));
        PropertyModel property = names.Name(
            new PropertyModel(ItemBinder.NameOf(leaf), type, presence, ItemBinder.DocumentationOf(leaf))
            {
                IsRepeated = run.Repeats,
                NullIsNil = nullIsNil,
                InitialValue = presence == Presence.Defaulted ? "[]" : null,
            },
            xmlName,
            isAgain ? "" : "Value"
        );
        pass.LeafOf[property] = leaf;
        string remark = $"Whether a null in {property.Name} is a nil element, rather than none.";
        PropertyModel? flag =
            nullIsNil && presence == Presence.Optional
                ? names.Name(new PropertyModel(property.Name + "IsNil", StandardTypes.Boolean, Presence.Defaulted, remark), null, "")
                : null;
        Properties.AddRange(flag is null ? [property] : [property, flag]);
        return new ElementModel(new RowModel(""), type, property) { NilFlag = flag };
    }

    private void AddItems(ListModel list, IEnumerable<Leaf> leaves, bool isRestriction)
    {
        foreach (Leaf leaf in leaves)
        {
            ItemModel kind =
                list.Items.Kinds.Find(kind =>
                    pass.LeafOf.GetValueOrDefault(kind.Value) is { } origin
                    && (origin.IsLike(leaf) || (origin, leaf) is (WildcardLeaf, WildcardLeaf))
                )
                ?? list.Items.Kinds.Find(kind => isRestriction && _places.Accepts(kind.Value, leaf, isWider: false))
                ?? list.Items.Kinds.Find(kind => isRestriction && _places.Accepts(kind.Value, leaf, isWider: true))
                ?? _items.NewKind(list.Items, leaf);
            AddRows(new ElementModel(new RowModel(""), kind.Value.Type, list.Property) { List = list, Item = kind }, [leaf], null);
        }
    }

    // Leaves that are alike share a row. Without a run, only the content model says how often they may come.
    private void AddRows(ElementModel place, IEnumerable<Leaf> leaves, Run? run)
    {
        Leaf origin = pass.LeafOf[place.Holder];
        foreach (Leaf leaf in leaves)
        {
            int shared = Enumerable
                .Range(0, Elements.Count)
                .FirstOrDefault(index => ReferenceEquals(Elements[index].Holder, place.Holder) && _leaves[index].IsLike(leaf), -1);
            if (shared >= 0)
            {
                // A later run that comes back to the row adds to its count.
                bool isSameRun = run?.Leaves.Contains(_leaves[shared]) == true;
                Elements[shared] = isSameRun ? Elements[shared] : Elements[shared] with { Row = Unlimited(Elements[shared].Row, place) };
                _keyByLeaf[leaf] = Elements[shared].Row.Key;
                continue;
            }

            RowModel row = pass.Rows.Of(leaf, isSubstitute: leaf is ElementLeaf { IsHead: true } || origin is ElementLeaf { IsHead: true });
            row = run is null ? Unlimited(row, place) : row with { Min = run.Min, Max = run.Max };
            if (place is { List: null, Property.IsRepeated: true })
            {
                row = Shared(row, place);
            }

            row = _keys.Assign(row with { List = place.List?.Key }, place.Holder, pass.Rows.NameOf(origin));
            TypeUse type = pass.Children.Narrow(place.Holder, leaf)!;
            if (type.IsValue && leaf is ElementLeaf { Declaration: { FixedValue: not null } element })
            {
                // The type knows how to spell its only value, so the row need not check it too.
                type = pass.Values.Fix(type, RowBinder.FixedOf(element), element.Name!);
                row = row with { Traits = element.IsNillable ? row.Traits : row.Traits & ~ElementTraits.Fixed };
            }

            pass.Note(row, type);
            _keyByLeaf[leaf] = row.Key;
            _leaves.Add(leaf);
            Elements.Add(place with { Row = row, Type = type });
        }
    }

    // Where a restriction puts several elements into one list, the reader must not take any of them for a second value.
    private RowModel Shared(RowModel row, ElementModel place)
    {
        bool isShared = false;
        for (int index = 0; index < Elements.Count; index++)
        {
            if (ReferenceEquals(Elements[index].Holder, place.Holder))
            {
                Elements[index] = Elements[index] with { Row = Unlimited(Elements[index].Row, place) };
                isShared = true;
            }
        }

        return isShared ? Unlimited(row, place) : row;
    }

    private static RowModel Unlimited(RowModel row, ElementModel place) =>
        row with
        {
            Min = 0,
            Max = place.Property.IsRepeated ? Particle.Unbounded : 1,
        };
}
