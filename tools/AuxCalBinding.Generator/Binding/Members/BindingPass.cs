using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// The binders and the results of one pass over all classes. An early pass finds out which classes there are and how they are used,
/// and the last pass produces the model. See <see cref="BindingModelBuilder"/>.
/// </summary>
internal sealed class BindingPass
{
    private readonly Dictionary<ClassPlan, ClassMembersModel> _members = [];

    public BindingPass(
        BindingContext context,
        ClassCatalog classes,
        RootClassCatalog roots,
        Dictionary<(XmlSchemaType, XmlSchemaElement), bool> version1Lists
    )
    {
        Context = context;
        Classes = classes;
        Roots = roots;
        SimpleTypes = new SimpleTypeBinder(context, SharedTypes);
        ElementInfos = new ElementInfoBuilder(context.MetadataNames);
        ChildTypes = new ChildTypeBinder(this, version1Lists);
    }

    public BindingContext Context { get; }

    public ClassCatalog Classes { get; }

    public RootClassCatalog Roots { get; }

    public SharedTypeTable SharedTypes { get; } = new();

    public SimpleTypeBinder SimpleTypes { get; }

    public ElementInfoBuilder ElementInfos { get; }

    public ChildTypeBinder ChildTypes { get; }

    public List<ItemBaseClassModel> ItemLists { get; } = [];

    /// <summary>The element or wildcard that each property was created for.</summary>
    public Dictionary<PropertyModel, LeafParticle> LeafByProperty { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The XSD type that each attribute property was created for.</summary>
    public Dictionary<PropertyModel, XmlSchemaType> XsdTypeByProperty { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Whether the schema has a lax or strict wildcard or an xs:anyType, whose content can use any global element or type.
    /// </summary>
    public bool HasOpenContent { get; private set; }

    /// <summary>The combined traits of all elements that have been bound so far.</summary>
    public ElementTraits CombinedTraits { get; private set; }

    /// <summary>Updates <see cref="HasOpenContent"/> and <see cref="CombinedTraits"/> for an element that has been bound.</summary>
    public void RecordElement(ElementInfoModel info, BoundType? type)
    {
        HasOpenContent |= type?.Kind == BoundTypeKind.Xml && info.Wildcard?.Processing != Processing.Skip;
        CombinedTraits |= info.Traits;
    }

    /// <summary>Returns the members of a class, and binds them on the first call.</summary>
    public ClassMembersModel GetMembers(ClassPlan plan)
    {
        if (!_members.TryGetValue(plan, out ClassMembersModel? members))
        {
            members = new MemberBinder(this, plan, plan.Base).Bind();
            _members[plan] = members;
        }

        return members;
    }

    public IEnumerable<PropertyModel> GetAllProperties(ClassPlan? plan) =>
        plan is null ? [] : GetAllProperties(plan.Base).Concat(GetMembers(plan).Properties);

    /// <summary>
    /// Whether a class would keep the same properties, with the same children in each, if it derived from <paramref name="parent"/>.
    /// </summary>
    public bool CanInheritUnchanged(ClassPlan plan, ClassPlan parent)
    {
        if (plan.Type.DerivedBy != XmlSchemaDerivationMethod.Extension)
        {
            return false;
        }

        ClassMembersModel derived = new MemberBinder(this, plan, parent).Bind();
        return GetSignatures(GetAllProperties(parent).Concat(derived.Properties)).SequenceEqual(GetSignatures(GetMembers(plan).Properties))
            && GetElementPropertyNames(derived).SequenceEqual(GetElementPropertyNames(GetMembers(plan)));

        static IEnumerable<string> GetSignatures(IEnumerable<PropertyModel> properties) =>
            properties
                .Select(property =>
                    $"{property.Name} {property.DeclaredType} {property.Presence} {property.InitialValue} {property.IsHandWritten}"
                )
                .Order(StringComparer.Ordinal);

        static IEnumerable<string?> GetElementPropertyNames(ClassMembersModel members) =>
            members.Elements.Select(element => element.Property.Name);
    }
}
