using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Binds the child elements of one class. Each child gets a declaration for the runtime, and a new or inherited property.
/// </summary>
/// <param name="pass">The current pass.</param>
/// <param name="plan">The class.</param>
/// <param name="names">Names the properties of the class.</param>
/// <param name="inherited">The members of the base class.</param>
/// <param name="isExtending">Whether the declarations are appended to those of the base class, rather than replacing them.</param>
internal sealed class ElementBinder(Pass pass, ClassPlan plan, MemberNames names, MemberSet inherited, bool isExtending)
{
    /// <summary>The number of inherited leaves in a restriction, where any child may use an inherited property.</summary>
    public const int AllLeaves = int.MaxValue;

    private readonly List<ElementModel> _inherited = [.. inherited.Elements, .. inherited.DroppedElements];
    private readonly InheritedPlaces _places = new(pass, inherited.Elements);
    private readonly ItemBinder _items = new(pass, plan, names);
    private readonly Dictionary<Leaf, string> _keyByLeaf = [];

    // The particle that each entry of Elements was made for, at the same index.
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

    /// <summary>The properties that this binder has added.</summary>
    public List<PropertyModel> Properties { get; } = [];

    /// <summary>The list of items, if the class has mixed content.</summary>
    public ListModel? Mixed { get; private set; }

    /// <summary>Returns the key of the declaration that a particle was bound to.</summary>
    public string KeyOf(Leaf leaf) => _keyByLeaf[leaf];

    public ElementModel PlaceOf(Leaf leaf) => Elements.Find(element => element.Row.Key == KeyOf(leaf))!;

    /// <summary>Binds the children, and fills <see cref="Elements"/> and <see cref="Properties"/>.</summary>
    /// <param name="content">The content model.</param>
    /// <param name="inheritedLeaves">How many leaves at its start may use inherited properties.</param>
    public void Bind(GroupParticle content, int inheritedLeaves)
    {
        bool isRestriction = inheritedLeaves == AllLeaves;
        if (inherited.Mixed is not null || plan.Type.IsMixedContent())
        {
            BindMixedContent(content, isRestriction);
            return;
        }

        HashSet<Leaf> mayInherit = [.. content.Leaves.Take(inheritedLeaves)];
        foreach (Run run in Layout.Of(content))
        {
            ElementModel? baseElement = mayInherit.Contains(run.Leaves[0]) ? _places.Take(run) : null;
            if (baseElement is null)
            {
                _places.Interrupt();
            }

            bool usesItemList = baseElement is null ? run.NeedsItems : baseElement.List is not null;
            if (usesItemList)
            {
                ListModel list = baseElement?.List ?? Declare(_items.NewList(run));
                AddItems(Keyed(list), run.Leaves, isRestriction && baseElement is not null);
            }
            else
            {
                AddRows(baseElement ?? NewProperty(run), run.Leaves, run.NeedsItems ? null : run);
            }
        }
    }

    /// <summary>
    /// Binds the attributes of the children that are simple values. Their properties are placed right after that of the value.
    /// </summary>
    public void BindAttributesOfValues()
    {
        List<ElementModel> known = [.. _inherited];
        foreach ((int index, ElementModel element) in Elements.Index().Where(pair => pair.Item.Type.IsValue).ToList())
        {
            XmlSchemaType type = ((ElementLeaf)_leaves[index]).Type;
            ElementModel? earlier = known.Find(other => ReferenceEquals(other.Holder, element.Holder));
            var binder = new AttributeBinder(pass, names, earlier?.Row.Attributes ?? [], element.Property);
            List<AttributeModel> attributes = binder.Bind(
                type,
                pass.Context.Schema.ContentOf(type).Attributes,
                wildcard: null,
                Counts.OfValues(type, element.Type, pass.Context)
            );
            Elements[index] = element with { Row = element.Row with { Attributes = attributes }, DroppedAttributes = binder.Dropped };
            known.Add(Elements[index]);
            int valueIndex = Properties.FindIndex(property => ReferenceEquals(property, element.Property));
            Properties.InsertRange(valueIndex + 1, binder.Properties);
        }
    }

    /// <summary>
    /// Lists one inherited child for each inherited property that this class does not use. Each gets a key that no declaration of the
    /// class has, so that saving refuses a value in such a property.
    /// </summary>
    public List<ElementModel> Drop()
    {
        HashSet<PropertyModel?> seen = new(
            [Mixed?.Property, .. Elements.Select(element => element.Property)],
            ReferenceEqualityComparer.Instance
        );
        List<ElementModel> prohibited = [];
        foreach (ElementModel element in _inherited)
        {
            if (!seen.Add(element.Property))
            {
                continue;
            }

            if (element.List is { } list)
            {
                prohibited.Add(element with { List = Keyed(list) });
            }
            else
            {
                string key = _keys.MemberOf(element.Property, pass.Rows.NameOf(pass.LeafOf[element.Property]));
                prohibited.Add(element with { Row = new RowModel(key) });
            }
        }

        return prohibited;
    }

    private void BindMixedContent(GroupParticle content, bool isRestriction)
    {
        Mixed = Keyed(inherited.Mixed ?? Declare(_items.NewList(run: null)));
        AddItems(Mixed, content.Leaves, isRestriction);
        if (content.Items is not [GroupParticle { Compositor: Compositor.All }])
        {
            return;
        }

        // The runtime's content model for an xs:all does not count occurrences, so each declaration must keep its own counts.
        foreach (Run run in Layout.Of(content))
        {
            int index = Elements.FindIndex(element => element.Row.Key == KeyOf(run.Leaves[0]));
            Elements[index] = Elements[index] with { Row = Elements[index].Row with { Min = run.Min, Max = run.Max } };
        }
    }

    private ListModel Declare(ListModel list)
    {
        Properties.Add(list.Property);
        return list;
    }

    private ListModel Keyed(ListModel list) => list with { Key = _keys.MemberOf(list.Property, ItemBinder.ListKey) };

    /// <summary>
    /// Adds the property for a run. The declaration in the result is a placeholder, which <see cref="AddRows"/> replaces.
    /// </summary>
    private ElementModel NewProperty(Run run)
    {
        Leaf leaf = run.Leaves[0];
        (TypeUse type, bool nullIsNil) = pass.Children.Of(leaf, run.Repeats, plan.Type);
        Presence presence = run switch
        {
            { Min: > 0 } => Presence.Required,
            { Repeats: true } => Presence.Defaulted,
            _ => Presence.Optional,
        };

        // If the name is taken, a wildcard or a second element of the same name gets a number. Any other gets the suffix "Value".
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
            suffix: isAgain ? "" : "Value"
        );
        pass.LeafOf[property] = leaf;
        Properties.Add(property);
        PropertyModel? flag = null;
        if (nullIsNil && presence == Presence.Optional)
        {
            string documentation = $"Whether a null in {property.Name} means a nil element rather than an absent one.";
            var unnamed = new PropertyModel(property.Name + "IsNil", StandardTypes.Boolean, Presence.Defaulted, documentation);
            flag = names.Name(unnamed, xmlName: null, suffix: "");
            Properties.Add(flag);
        }

        return new ElementModel(new RowModel(""), type, property) { NilFlag = flag };
    }

    private void AddItems(ListModel list, IEnumerable<Leaf> leaves, bool isRestriction)
    {
        foreach (Leaf leaf in leaves)
        {
            ItemModel kind = FindItemClass(list.Items, leaf, isRestriction) ?? _items.NewKind(list.Items, leaf);
            var place = new ElementModel(new RowModel(""), kind.Value.Type, list.Property) { List = list, Item = kind };
            AddRows(place, [leaf], run: null);
        }
    }

    /// <summary>Adds a declaration for each leaf. Equivalent leaves in one property share a declaration.</summary>
    /// <param name="place">Gives the property, and the item class if there is one, that the leaves are stored in.</param>
    /// <param name="leaves">The leaves.</param>
    /// <param name="run">Gives the counts. If it is null, only the content model limits how often the leaves may occur.</param>
    private void AddRows(ElementModel place, IEnumerable<Leaf> leaves, Run? run)
    {
        foreach (Leaf leaf in leaves)
        {
            int shared = Enumerable
                .Range(0, Elements.Count)
                .FirstOrDefault(index => ReferenceEquals(Elements[index].Holder, place.Holder) && _leaves[index].IsLike(leaf), -1);
            if (shared < 0)
            {
                AddDeclaration(place, leaf, run);
                continue;
            }

            // If another run uses the declaration too, the counts of the first run no longer apply.
            bool isSameRun = run?.Leaves.Contains(_leaves[shared]) == true;
            if (!isSameRun)
            {
                Elements[shared] = Elements[shared] with { Row = Unlimited(Elements[shared].Row, place) };
            }

            _keyByLeaf[leaf] = Elements[shared].Row.Key;
        }
    }

    private void AddDeclaration(ElementModel place, Leaf leaf, Run? run)
    {
        Leaf origin = pass.LeafOf[place.Holder];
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
            // The type now checks the fixed value. The declaration keeps the trait only to refuse xsi:nil, which a fixed value forbids.
            type = pass.Values.Fix(type, RowBinder.FixedOf(element), element.Name!);
            row = row with { Traits = element.IsNillable ? row.Traits : row.Traits & ~ElementTraits.Fixed };
        }

        pass.Note(row, type);
        _keyByLeaf[leaf] = row.Key;
        _leaves.Add(leaf);
        Elements.Add(place with { Row = row, Type = type });
    }

    /// <summary>Finds an existing item class for a child: an equivalent one, or in a restriction any that can hold the child.</summary>
    private ItemModel? FindItemClass(ItemListModel items, Leaf leaf, bool isRestriction)
    {
        ItemModel? equivalent = items.Kinds.Find(kind =>
            pass.LeafOf.GetValueOrDefault(kind.Value) is { } origin
            && (origin.IsLike(leaf) || (origin is WildcardLeaf && leaf is WildcardLeaf))
        );
        if (equivalent is not null || !isRestriction)
        {
            return equivalent;
        }

        return items.Kinds.Find(kind => _places.Accepts(kind.Value, leaf, isWider: false))
            ?? items.Kinds.Find(kind => _places.Accepts(kind.Value, leaf, isWider: true));
    }

    /// <summary>
    /// Lifts the counts of all declarations that share a list property, as they do if a restriction puts several elements into one
    /// list. Otherwise the reader would take one of them for a repetition that is not allowed.
    /// </summary>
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

    /// <summary>Allows as many occurrences as the property can hold, which leaves the counting to the content model.</summary>
    private static RowModel Unlimited(RowModel row, ElementModel place) =>
        row with
        {
            Min = 0,
            Max = place.Property.IsRepeated ? Particle.Unbounded : 1,
        };
}
