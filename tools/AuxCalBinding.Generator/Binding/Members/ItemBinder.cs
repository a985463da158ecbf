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
internal sealed class ItemBinder(Pass pass, ClassPlan plan, MemberNames names)
{
    public const string ListKey = "#items";

    private int _count;

    /// <summary>Returns the preferred name for the property or item class of a child.</summary>
    public static string NameOf(Leaf leaf) => leaf is ElementLeaf element ? Identifiers.Pascal(element.Name.Name) : "Any";

    /// <summary>Returns the documentation for the property or item class of a child.</summary>
    public static string DocumentationOf(Leaf leaf)
    {
        if (leaf is not ElementLeaf child)
        {
            var any = (WildcardLeaf)leaf;
            return Documentation.Of(any.Source) ?? $"The content that matches the wildcard: {any.Wildcard.Describe("element")}.";
        }

        XmlSchemaType? documentedType = child.Type.HasText() ? null : child.Type;
        return Documentation.Of(child.Use, child.Declaration, documentedType)
            ?? $"The {child.Name.Name} element{(child.IsHead ? ", or a member of its substitution group" : "")}.";
    }

    /// <summary>Creates a list property and the abstract class of its items.</summary>
    /// <param name="run">The children of a repeated group, or null for mixed content.</param>
    public ListModel NewList(Run? run)
    {
        string name = pass.Context.Names.OfExtra(key: (plan, _count), plan.Name + "Item");
        _count++;
        Presence presence = run?.Min > 0 ? Presence.Required : Presence.Defaulted;
        string documentation = run is null
            ? "The text and the elements, in the order of the document."
            : "The elements of a repeated group, in the order of the document.";
        PropertyModel property = names.Name(
            new PropertyModel("Items", new TypeUse(name, "", TypeKind.Class), presence, documentation)
            {
                IsRepeated = true,
                InitialValue = "[]",
            },
            xmlName: null,
            suffix: ""
        );
        var items = new ItemListModel(name, $"An item of {plan.Name}.{property.Name}. Each kind of child has its own nested class.");
        if (run is null)
        {
            items.Kinds.Add(Kind(items, ItemListModel.TextKind, "The text between two tags.", StandardTypes.String, nullIsNil: false));
        }

        pass.ItemLists.Add(items);
        return new ListModel(ListKey, property, items);
    }

    /// <summary>Adds the item class for one kind of child.</summary>
    public ItemModel NewKind(ItemListModel items, Leaf leaf)
    {
        (TypeUse type, bool nullIsNil) = pass.Children.Of(leaf, repeats: true, plan.Type);
        var pool = new NamePool([
            .. ReservedNames.Members,
            .. ReservedNames.ItemMembers,
            items.Name,
            .. items.Kinds.Select(kind => kind.Name),
        ]);
        ItemModel added = Kind(items, pool.Take(NameOf(leaf), NameOf(leaf) + "Element"), DocumentationOf(leaf), type, nullIsNil);
        pass.LeafOf[added.Value] = leaf;
        items.Kinds.Add(added);
        return added;
    }

    private static ItemModel Kind(ItemListModel items, string name, string documentation, TypeUse type, bool nullIsNil) =>
        new(
            items.Name,
            name,
            documentation,
            new PropertyModel("Value", type, Presence.Required, nullIsNil ? "The content, or null if the element is nil." : "The content.")
            {
                NullIsNil = nullIsNil,
            }
        );
}
