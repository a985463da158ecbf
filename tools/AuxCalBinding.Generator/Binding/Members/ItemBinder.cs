using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Makes the lists of one class whose items stand for different children, and the classes of those items.</summary>
internal sealed class ItemBinder(Pass pass, ClassPlan plan, MemberNames names)
{
    public const string ListKey = "#items";

    private int _count;

    public static string NameOf(Leaf leaf) => leaf is ElementLeaf element ? Identifiers.Pascal(element.Name.Name) : "Any";

    public static string DocumentationOf(Leaf leaf)
    {
        if (leaf is not ElementLeaf child)
        {
            var any = (WildcardLeaf)leaf;
            return Documentation.Of(any.Source) ?? $"What stands in the place of the wildcard: {any.Wildcard.Describe("element")}.";
        }

        XmlSchemaType? documentedType = child.Type.HasText() ? null : child.Type;
        return Documentation.Of(child.Use, child.Declaration, documentedType)
            ?? $"The {child.Name.Name} element{(child.IsHead ? ", or a member of its substitution group" : "")}.";
    }

    /// <param name="run">The children, or null for mixed content.</param>
    public ListModel NewList(Run? run)
    {
        string name = pass.Context.Names.OfExtra((plan, _count++), plan.Name + "Item");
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
            null,
            ""
        );
        var items = new ItemListModel(name, $"An item of {plan.Name}.{property.Name}. Its class tells which child it is.");
        if (run is null)
        {
            items.Kinds.Add(Kind(items, ItemListModel.TextKind, "The text between two tags.", StandardTypes.String, nullIsNil: false));
        }

        pass.ItemLists.Add(items);
        return new ListModel(ListKey, property, items);
    }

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
