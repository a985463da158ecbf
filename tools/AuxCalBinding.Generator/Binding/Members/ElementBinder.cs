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
/// <remarks>
/// A leaf is an element or a wildcard of the content model. A run is the leaves that share one property. A key is the string by which
/// generated code names a declaration.
/// </remarks>
/// <param name="pass">The current pass.</param>
/// <param name="plan">The class.</param>
/// <param name="names">Names the properties of the class.</param>
/// <param name="inherited">The members of the base class.</param>
/// <param name="isExtending">Whether the declarations are appended to those of the base class, rather than replacing them.</param>
internal sealed class ElementBinder(
    BindingPass pass,
    ClassPlan plan,
    PropertyNameAllocator names,
    ClassMembersModel inherited,
    bool isExtending
)
{
    /// <summary>Pass this as inheritedLeaves for a restriction, in which every child may use an inherited property.</summary>
    public const int AllLeaves = int.MaxValue;

    private readonly List<ElementModel> _inheritedElements = [.. inherited.Elements, .. inherited.ProhibitedElements];
    private readonly InheritedPropertyMatcher _inheritedProperties = new(pass, inherited.Elements);
    private readonly ItemListBinder _items = new(pass, plan, names);
    private readonly Dictionary<LeafParticle, string> _keyByLeaf = [];

    // The particle that each entry of Elements was made for, at the same index.
    private readonly List<LeafParticle> _leaves = [];
    private readonly ElementKeyAllocator _keys = new(
        isExtending
            ? inherited
                .Elements.Concat(inherited.ProhibitedElements)
                .SelectMany(element => new[] { element.Info.Key, element.Info.WriterKey, element.List?.Key })
                .OfType<string>()
            : []
    );

    public bool IsExtending => isExtending;

    public List<ElementModel> Elements { get; } = [];

    /// <summary>The properties that this binder has added.</summary>
    public List<PropertyModel> Properties { get; } = [];

    /// <summary>The list of items, if the class has mixed content.</summary>
    public ItemListPropertyModel? MixedContentList { get; private set; }

    /// <summary>Returns the key of the declaration that a particle was bound to.</summary>
    public string GetKey(LeafParticle leaf) => _keyByLeaf[leaf];

    public ElementModel GetElement(LeafParticle leaf) => Elements.Find(element => element.Info.Key == GetKey(leaf))!;

    /// <summary>Binds the children, and fills <see cref="Elements"/> and <see cref="Properties"/>.</summary>
    /// <param name="content">The content model.</param>
    /// <param name="inheritedLeaves">How many leaves at its start may use inherited properties.</param>
    public void Bind(GroupParticle content, int inheritedLeaves)
    {
        bool isRestriction = inheritedLeaves == AllLeaves;
        if (inherited.MixedContentList is not null || plan.Type.IsMixedContent())
        {
            BindMixedContent(content, isRestriction);
            return;
        }

        HashSet<LeafParticle> mayInherit = [.. content.Leaves.Take(inheritedLeaves)];
        foreach (ParticleRun run in PropertyLayout.SplitIntoRuns(content))
        {
            ElementModel? baseElement = mayInherit.Contains(run.Leaves[0]) ? _inheritedProperties.Match(run) : null;
            if (baseElement is null)
            {
                _inheritedProperties.CloseLatestProperty();
            }

            bool usesItemList = baseElement is null ? run.NeedsItemList : baseElement.List is not null;
            if (usesItemList)
            {
                ItemListPropertyModel list = baseElement?.List ?? AddListProperty(_items.CreateList(run));
                AddItems(WithKey(list), run.Leaves, isRestriction && baseElement is not null);
            }
            else
            {
                // A run that needs an item list but inherits a plain property leaves the counting to the content model.
                AddDeclarations(baseElement ?? AddProperty(run), run.Leaves, run.NeedsItemList ? null : run);
            }
        }
    }

    /// <summary>
    /// Binds the attributes of the children that are simple values. Their properties are placed right after that of the value.
    /// </summary>
    public void BindAttributesOfSimpleValues()
    {
        List<ElementModel> candidates = [.. _inheritedElements];
        foreach ((int index, ElementModel element) in Elements.Index().Where(pair => pair.Item.Type.IsSimpleValue).ToList())
        {
            XmlSchemaType type = ((ElementParticle)_leaves[index]).Type;
            ElementModel? earlier = candidates.Find(other => ReferenceEquals(other.ValueProperty, element.ValueProperty));
            var binder = new AttributeBinder(pass, names, earlier?.Info.Attributes ?? [], element.Property);
            List<AttributeModel> attributes = binder.Bind(
                type,
                pass.Context.Schema.GetContent(type).Attributes,
                wildcard: null,
                CountAttributes.FindValueCount(type, element.Type, pass.Context)
            );
            Elements[index] = element with
            {
                Info = element.Info with { Attributes = attributes },
                ProhibitedAttributes = binder.Prohibited,
            };
            candidates.Add(Elements[index]);
            int valueIndex = Properties.FindIndex(property => ReferenceEquals(property, element.Property));
            Properties.InsertRange(valueIndex + 1, binder.Properties);
        }
    }

    /// <summary>
    /// Lists one inherited child for each inherited property that this class does not use. Each gets a key that no declaration of the
    /// class has, so that saving refuses a value in such a property.
    /// </summary>
    public List<ElementModel> CollectProhibitedElements()
    {
        HashSet<PropertyModel?> seen = new(
            [MixedContentList?.Property, .. Elements.Select(element => element.Property)],
            ReferenceEqualityComparer.Instance
        );
        List<ElementModel> prohibited = [];
        foreach (ElementModel element in _inheritedElements)
        {
            if (!seen.Add(element.Property))
            {
                continue;
            }

            if (element.List is { } list)
            {
                prohibited.Add(element with { List = WithKey(list) });
            }
            else
            {
                string key = _keys.GetWriterKey(element.Property, pass.ElementInfos.GetName(pass.LeafByProperty[element.Property]));
                prohibited.Add(element with { Info = new ElementInfoModel(key) });
            }
        }

        return prohibited;
    }

    private void BindMixedContent(GroupParticle content, bool isRestriction)
    {
        MixedContentList = WithKey(inherited.MixedContentList ?? AddListProperty(_items.CreateList(run: null)));
        AddItems(MixedContentList, content.Leaves, isRestriction);
        if (content.Items is not [GroupParticle { Compositor: Compositor.All }])
        {
            return;
        }

        // The runtime's content model for an xs:all does not count occurrences, so each declaration must keep its own counts.
        foreach (ParticleRun run in PropertyLayout.SplitIntoRuns(content))
        {
            int index = Elements.FindIndex(element => element.Info.Key == GetKey(run.Leaves[0]));
            Elements[index] = Elements[index] with
            {
                Info = Elements[index].Info with { MinOccurs = run.MinOccurs, MaxOccurs = run.MaxOccurs },
            };
        }
    }

    private ItemListPropertyModel AddListProperty(ItemListPropertyModel list)
    {
        Properties.Add(list.Property);
        return list;
    }

    private ItemListPropertyModel WithKey(ItemListPropertyModel list) =>
        list with
        {
            Key = _keys.GetWriterKey(list.Property, ItemListBinder.ListKey),
        };

    /// <summary>
    /// Adds the property for a run. The declaration in the result is a placeholder, which <see cref="AddDeclarations"/> replaces.
    /// </summary>
    private ElementModel AddProperty(ParticleRun run)
    {
        LeafParticle leaf = run.Leaves[0];
        (BoundType type, bool nullIsNil) = pass.ChildTypes.Bind(leaf, run.Repeats, plan.Type);
        PropertyPresence presence = run switch
        {
            { MinOccurs: > 0 } => PropertyPresence.Required,
            { Repeats: true } => PropertyPresence.Defaulted,
            _ => PropertyPresence.Optional,
        };

        // If the name is taken, a wildcard or a second element of the same name gets a number. Any other gets the suffix "Value".
        string? xmlName = (leaf as ElementParticle)?.Name.Name;
        bool isNumbered =
            xmlName is null || (!plan.UsesVersion1Layout && _leaves.Exists(other => (other as ElementParticle)?.Name.Name == xmlName));
        PropertyModel property = names.AssignName(
            new PropertyModel(ItemListBinder.GetPreferredName(leaf), type, presence, ItemListBinder.GetDocumentation(leaf))
            {
                FacetRemarks = FacetDocumentation.Describe(
                    GetValueLeaf(leaf, type),
                    type.Kind == BoundTypeKind.List ? type.ItemType! : type
                ),
                IsRepeated = run.Repeats,
                NullMeansNil = nullIsNil,
                InitialValue = presence == PropertyPresence.Defaulted ? "[]" : null,
            },
            xmlName,
            suffix: isNumbered ? "" : "Value"
        );
        pass.LeafByProperty[property] = leaf;
        Properties.Add(property);
        PropertyModel? isNilProperty = null;
        if (nullIsNil && presence == PropertyPresence.Optional)
        {
            string documentation = $"Whether a null in {property.Name} means a nil element rather than an absent one.";
            var unnamed = new PropertyModel(property.Name + "IsNil", BuiltInBindings.Boolean, PropertyPresence.Defaulted, documentation);
            isNilProperty = names.AssignName(unnamed, xmlName: null, suffix: "");
            Properties.Add(isNilProperty);
        }

        return new ElementModel(new ElementInfoModel(""), type, property) { IsNilProperty = isNilProperty };
    }

    /// <summary>Returns the child whose values a property holds. For a wrapper that is bound to a list, that is the wrapped one.</summary>
    private LeafParticle GetValueLeaf(LeafParticle leaf, BoundType type) =>
        type.Kind == BoundTypeKind.List ? pass.Context.Schema.GetContent(((ElementParticle)leaf).Type).Leaves[0] : leaf;

    private void AddItems(ItemListPropertyModel list, IEnumerable<LeafParticle> leaves, bool isRestriction)
    {
        foreach (LeafParticle leaf in leaves)
        {
            ItemClassModel itemClass = FindItemClass(list.BaseClass, leaf, isRestriction) ?? _items.AddItemClass(list.BaseClass, leaf);
            var target = new ElementModel(new ElementInfoModel(""), itemClass.Value.Type, list.Property) { List = list, Item = itemClass };
            AddDeclarations(target, [leaf], run: null);
        }
    }

    /// <summary>Adds a declaration for each leaf. Equivalent leaves in one property share a declaration.</summary>
    /// <param name="target">Gives the property, and the item class if there is one, that the leaves are stored in.</param>
    /// <param name="leaves">The leaves.</param>
    /// <param name="run">Gives the occurrence limits. If it is null, only the content model limits the leaves.</param>
    private void AddDeclarations(ElementModel target, IEnumerable<LeafParticle> leaves, ParticleRun? run)
    {
        foreach (LeafParticle leaf in leaves)
        {
            int sharedIndex = Enumerable
                .Range(0, Elements.Count)
                .FirstOrDefault(
                    index => ReferenceEquals(Elements[index].ValueProperty, target.ValueProperty) && _leaves[index].IsEquivalentTo(leaf),
                    -1
                );
            if (sharedIndex < 0)
            {
                AddDeclaration(target, leaf, run);
                continue;
            }

            // If another run uses the declaration too, the counts of the first run no longer apply.
            bool isSameRun = run?.Leaves.Contains(_leaves[sharedIndex]) == true;
            if (!isSameRun)
            {
                Elements[sharedIndex] = Elements[sharedIndex] with { Info = RelaxOccurrenceLimits(Elements[sharedIndex].Info, target) };
            }

            _keyByLeaf[leaf] = Elements[sharedIndex].Info.Key;
        }
    }

    private void AddDeclaration(ElementModel target, LeafParticle leaf, ParticleRun? run)
    {
        LeafParticle baseLeaf = pass.LeafByProperty[target.ValueProperty];
        ElementInfoModel info = pass.ElementInfos.Build(
            leaf,
            isSubstitute: leaf is ElementParticle { IsSubstitutionHead: true } || baseLeaf is ElementParticle { IsSubstitutionHead: true }
        );
        info = run is null ? RelaxOccurrenceLimits(info, target) : info with { MinOccurs = run.MinOccurs, MaxOccurs = run.MaxOccurs };
        if (target is { List: null, Property.IsRepeated: true })
        {
            info = RelaxOccurrenceLimitsIfShared(info, target);
        }

        info = _keys.AssignKey(info with { List = target.List?.Key }, target.ValueProperty, pass.ElementInfos.GetName(baseLeaf));
        BoundType type = pass.ChildTypes.BindRestriction(target.ValueProperty, leaf)!;
        if (type.IsSimpleValue && leaf is ElementParticle { Declaration: { FixedValue: not null } element })
        {
            // The type now checks the fixed value. The declaration keeps the trait only to refuse xsi:nil, which a fixed value forbids.
            type = pass.SimpleTypes.WithFixedValue(type, ElementInfoBuilder.GetFixedValue(element), element.Name!);
            info = info with { Traits = element.IsNillable ? info.Traits : info.Traits & ~ElementTraits.Fixed };
        }

        pass.RecordElement(info, type);
        _keyByLeaf[leaf] = info.Key;
        _leaves.Add(leaf);
        Elements.Add(target with { Info = info, Type = type });
    }

    /// <summary>Finds an existing item class for a child: an equivalent one, or in a restriction any that can hold the child.</summary>
    private ItemClassModel? FindItemClass(ItemBaseClassModel items, LeafParticle leaf, bool isRestriction)
    {
        ItemClassModel? equivalent = items.ItemClasses.Find(itemClass =>
            pass.LeafByProperty.GetValueOrDefault(itemClass.Value) is { } baseLeaf
            && (baseLeaf.IsEquivalentTo(leaf) || (baseLeaf is WildcardParticle && leaf is WildcardParticle))
        );
        if (equivalent is not null || !isRestriction)
        {
            return equivalent;
        }

        return items.ItemClasses.Find(itemClass => _inheritedProperties.CanHold(itemClass.Value, leaf, allowsSubstitution: false))
            ?? items.ItemClasses.Find(itemClass => _inheritedProperties.CanHold(itemClass.Value, leaf, allowsSubstitution: true));
    }

    /// <summary>
    /// Relaxes the occurrence limits of all declarations that share a list property, as they do if a restriction puts several elements
    /// into one list. Otherwise the reader would take one of them for a repetition that is not allowed.
    /// </summary>
    private ElementInfoModel RelaxOccurrenceLimitsIfShared(ElementInfoModel info, ElementModel target)
    {
        bool isShared = false;
        for (int index = 0; index < Elements.Count; index++)
        {
            if (ReferenceEquals(Elements[index].ValueProperty, target.ValueProperty))
            {
                Elements[index] = Elements[index] with { Info = RelaxOccurrenceLimits(Elements[index].Info, target) };
                isShared = true;
            }
        }

        return isShared ? RelaxOccurrenceLimits(info, target) : info;
    }

    /// <summary>Allows as many occurrences as the property can hold, which leaves the counting to the content model.</summary>
    private static ElementInfoModel RelaxOccurrenceLimits(ElementInfoModel info, ElementModel target) =>
        info with
        {
            MinOccurs = 0,
            MaxOccurs = target.Property.IsRepeated ? Particle.Unbounded : 1,
        };
}
