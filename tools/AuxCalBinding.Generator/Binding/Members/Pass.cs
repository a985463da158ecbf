using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// The binders and the results of one pass over all classes. An early pass finds out which classes there are and how they are used,
/// and the last pass produces the model. See <see cref="ModelBuilder"/>.
/// </summary>
internal sealed class Pass
{
    private readonly Dictionary<ClassPlan, MemberSet> _members = [];

    public Pass(
        BindingContext context,
        ClassCatalog classes,
        RootCatalog roots,
        Dictionary<(XmlSchemaType, XmlSchemaElement), bool> releasedLists
    )
    {
        Context = context;
        Classes = classes;
        Roots = roots;
        Values = new SimpleTypeBinder(context, Shared);
        Rows = new RowBinder(context.Tables);
        Children = new ChildTypes(this, releasedLists);
    }

    public BindingContext Context { get; }

    public ClassCatalog Classes { get; }

    public RootCatalog Roots { get; }

    public SharedTypeTable Shared { get; } = new();

    public SimpleTypeBinder Values { get; }

    public RowBinder Rows { get; }

    public ChildTypes Children { get; }

    public List<ItemListModel> ItemLists { get; } = [];

    /// <summary>The element or wildcard that each property was created for.</summary>
    public Dictionary<PropertyModel, Leaf> LeafOf { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The XSD type that each attribute property was created for.</summary>
    public Dictionary<PropertyModel, XmlSchemaType> TypeOf { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Whether the schema has a lax or strict wildcard or an xs:anyType, whose content can use any global element or type.
    /// </summary>
    public bool IsOpen { get; private set; }

    /// <summary>The combined traits of all elements that have been bound so far.</summary>
    public ElementTraits Traits { get; private set; }

    /// <summary>Updates <see cref="IsOpen"/> and <see cref="Traits"/> for an element that has been bound.</summary>
    public void Note(RowModel row, TypeUse? type)
    {
        IsOpen |= type?.Kind == TypeKind.Xml && row.Wildcard?.Processing != Processing.Skip;
        Traits |= row.Traits;
    }

    /// <summary>Returns the members of a class, and binds them on the first call.</summary>
    public MemberSet MembersOf(ClassPlan plan)
    {
        if (!_members.TryGetValue(plan, out MemberSet? members))
        {
            members = new MemberBinder(this, plan, plan.Base).Bind();
            _members[plan] = members;
        }

        return members;
    }

    public IEnumerable<PropertyModel> AllPropertiesOf(ClassPlan? plan) =>
        plan is null ? [] : AllPropertiesOf(plan.Base).Concat(MembersOf(plan).Properties);

    /// <summary>
    /// Whether a class would keep the same properties, with the same children in each, if it derived from <paramref name="parent"/>.
    /// </summary>
    public bool InheritsAlike(ClassPlan plan, ClassPlan parent)
    {
        if (plan.Type.DerivedBy != XmlSchemaDerivationMethod.Extension)
        {
            return false;
        }

        MemberSet derived = new MemberBinder(this, plan, parent).Bind();
        return Shapes(AllPropertiesOf(parent).Concat(derived.Properties)).SequenceEqual(Shapes(MembersOf(plan).Properties))
            && Places(derived).SequenceEqual(Places(MembersOf(plan)));

        static IEnumerable<string> Shapes(IEnumerable<PropertyModel> properties) =>
            properties
                .Select(property =>
                    $"{property.Name} {property.DeclaredType} {property.Presence} {property.InitialValue} {property.IsHandWritten}"
                )
                .Order(StringComparer.Ordinal);

        static IEnumerable<string?> Places(MemberSet members) => members.Elements.Select(element => element.Property.Name);
    }
}
