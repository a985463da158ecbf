using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>One pass over the classes. The first finds out which there are and how they are used, and the last makes the model.</summary>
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
        (Context, Classes, Roots) = (context, classes, roots);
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

    /// <summary>The child that each property was made for.</summary>
    public Dictionary<PropertyModel, Leaf> LeafOf { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The type that each property for text or for an attribute was made for.</summary>
    public Dictionary<PropertyModel, XmlSchemaType> TypeOf { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether some content can be of any element or type that the schema declares.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>What any element so far allows or forbids.</summary>
    public ElementTraits Traits { get; private set; }

    public void Note(RowModel row, TypeUse? type)
    {
        IsOpen |= type?.Kind == TypeKind.Xml && row.Wildcard?.Processing != Processing.Skip;
        Traits |= row.Traits;
    }

    public MemberSet MembersOf(ClassPlan plan) =>
        _members.TryGetValue(plan, out MemberSet? members) ? members : _members[plan] = new MemberBinder(this, plan, plan.Base).Bind();

    public IEnumerable<PropertyModel> AllPropertiesOf(ClassPlan? plan) =>
        plan is null ? [] : AllPropertiesOf(plan.Base).Concat(MembersOf(plan).Properties);

    /// <summary>Whether a class would have the same properties if it derived from another.</summary>
    public bool InheritsAlike(ClassPlan plan, ClassPlan parent)
    {
        return plan.Type.DerivedBy == XmlSchemaDerivationMethod.Extension
            && new MemberBinder(this, plan, parent).Bind() is var derived
            && Shapes(AllPropertiesOf(parent).Concat(derived.Properties)).SequenceEqual(Shapes(MembersOf(plan).Properties))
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
