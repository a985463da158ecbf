using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>
/// Creates the lists of items of one class, and their item classes. Such a list holds different kinds of children in document order,
/// for a repeated group or for mixed content.
/// </summary>
internal sealed class ItemListBinder(BindingPass pass, ClassPlan plan, PropertyNameAllocator names)
{
    public const string ListKey = "#items";

    private int _listCount;

    /// <summary>Returns the preferred name for the property or item class of a child.</summary>
    public static string GetPreferredName(LeafParticle leaf) =>
        leaf is ElementParticle element ? CSharpNames.ToPascalCase(element.Name.Name) : "Any";

    /// <summary>Returns the documentation for the property or item class of a child.</summary>
    public static string GetDocumentation(LeafParticle leaf)
    {
        if (leaf is not ElementParticle child)
        {
            var any = (WildcardParticle)leaf;
            return XsdDocumentation.FindFirst(any.Source) ?? $"The content that matches the wildcard: {any.Wildcard.Describe("element")}.";
        }

        XmlSchemaType? documentedType = child.Type.HasSimpleContent() ? null : child.Type;
        return XsdDocumentation.FindFirst(child.Use, child.Declaration, documentedType)
            ?? $"The {child.Name.Name} element{(child.IsSubstitutionHead ? ", or a member of its substitution group" : "")}.";
    }

    /// <summary>Creates a list property and the abstract class of its items.</summary>
    /// <param name="run">The children of a repeated group, or null for mixed content.</param>
    public ItemListPropertyModel CreateList(ParticleRun? run)
    {
        string name = pass.Context.TypeNames.GetAuxiliaryName(key: (plan, _listCount), plan.Name + "Item");
        _listCount++;
        PropertyPresence presence = run?.MinOccurs > 0 ? PropertyPresence.Required : PropertyPresence.Defaulted;
        string documentation = run is null
            ? "The text and the elements, in the order of the document."
            : "The elements of a repeated group, in the order of the document.";
        PropertyModel property = names.AssignName(
            new PropertyModel("Items", new BoundType(name, "", BoundTypeKind.Class), presence, documentation)
            {
                IsRepeated = true,
                InitialValue = "[]",
            },
            xmlName: null,
            suffix: ""
        );
        var items = new ItemBaseClassModel(name, $"An item of {plan.Name}.{property.Name}. Each kind of child has its own nested class.");
        if (run is null)
        {
            items.ItemClasses.Add(
                CreateItemClass(
                    items,
                    ItemBaseClassModel.TextClassName,
                    "The text between two tags.",
                    BuiltInBindings.String,
                    nullIsNil: false
                )
            );
        }

        pass.ItemLists.Add(items);
        return new ItemListPropertyModel(ListKey, property, items);
    }

    /// <summary>Adds the item class for one kind of child.</summary>
    public ItemClassModel AddItemClass(ItemBaseClassModel items, LeafParticle leaf)
    {
        (BoundType type, bool nullIsNil) = pass.ChildTypes.Bind(leaf, repeats: true, plan.Type);
        var pool = new NamePool([
            .. ReservedNames.ClassMembers,
            .. ReservedNames.ItemMembers,
            items.Name,
            .. items.ItemClasses.Select(itemClass => itemClass.Name),
        ]);
        ItemClassModel added = CreateItemClass(
            items,
            pool.Reserve(GetPreferredName(leaf), GetPreferredName(leaf) + "Element"),
            GetDocumentation(leaf),
            type,
            nullIsNil
        );
        added = added with { Value = added.Value with { FacetRemarks = FacetDocumentation.Describe(leaf, type) } };
        pass.LeafByProperty[added.Value] = leaf;
        items.ItemClasses.Add(added);
        return added;
    }

    private static ItemClassModel CreateItemClass(
        ItemBaseClassModel items,
        string name,
        string documentation,
        BoundType type,
        bool nullIsNil
    ) =>
        new(
            items.Name,
            name,
            documentation,
            new PropertyModel(
                "Value",
                type,
                PropertyPresence.Required,
                nullIsNil ? "The content, or null if the element is nil." : "The content."
            )
            {
                NullMeansNil = nullIsNil,
            }
        );
}
