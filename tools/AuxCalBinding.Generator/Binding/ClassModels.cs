using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Members;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding;

/// <summary>
/// Builds a <see cref="ClassModel"/> from each <see cref="ClassPlan"/> and the members that the last pass bound for it.
/// </summary>
internal sealed class ClassModels(Pass pass)
{
    private readonly Dictionary<ClassPlan, ClassModel> _models = [];

    public List<ClassModel> Build() => [.. pass.Classes.All.Select(Of)];

    private static string DocumentationOf(ClassPlan plan)
    {
        if (plan.IsGroup)
        {
            return $"The {plan.Use!.Name} element, or a member of its substitution group.";
        }

        bool describesElement = plan.Root is not null && !plan.IsReleased;
        string? documented = describesElement ? Documentation.Of(plan.Root, plan.Type) : Documentation.Of(plan.Type, plan.Use);
        if (documented is not null)
        {
            return documented;
        }

        return plan is { Root: null, IsReleased: false, Type.Name: { } typeName }
            ? $"The content of an element of the type {typeName}."
            : $"The content of the {plan.Use?.Name ?? Scope.NameOf(plan.Type).Name} element.";
    }

    private ClassModel Of(ClassPlan plan)
    {
        if (_models.TryGetValue(plan, out ClassModel? known))
        {
            return known;
        }

        (MemberSet members, PropertyModel? held) = plan.IsHolder ? Holding(plan) : (pass.MembersOf(plan), null);
        var model = new ClassModel(plan.Name, DocumentationOf(plan), plan.Base is null ? null : Of(plan.Base), members)
        {
            Root = RootOf(plan),
            IsAbstract = plan.IsAbstract,
            IsBase = plan.Derived.Count > 0,
            StandIns = plan.IsDeclared ? [.. plan.Descendants.Where(other => !other.IsAbstract).Select(other => other.Name)] : [],
            Held = held,
            IsAlias = plan.Base is { IsGroup: false } && plan.Base.Type == plan.Type,
        };
        _models[plan] = model;
        return model;
    }

    private RootModel? RootOf(ClassPlan plan)
    {
        if (plan.Root is not { } root)
        {
            return null;
        }

        RowModel row = pass.Rows.Of(root);
        bool isOrdinary = row.Default is null && (row.Traits & ~ElementTraits.BlocksAll) == ElementTraits.None;
        return new RootModel(root.Name!, root.QualifiedName.Namespace, row.Key, isOrdinary);
    }

    /// <summary>
    /// Builds the members of a root class that holds its content in one property. A class with the version 1 layout also keeps its
    /// own properties, which forward to those of the content.
    /// </summary>
    private (MemberSet Members, PropertyModel ContentProperty) Holding(ClassPlan plan)
    {
        TypeUse type = plan.Content?.AsType ?? StandardTypes.Untyped;
        IReadOnlyList<PropertyModel> released = pass.MembersOf(plan).Properties;
        string documentation = plan.Content is null ? "The element itself." : "The element's content, whose class determines the xsi:type.";
        string name = new NamePool([plan.Name, .. released.Select(property => property.Name)]).Take(
            plan.IsReleased ? ["Content"] : ["Value", "Content"]
        );
        var held = new PropertyModel(name, type, plan.IsReleased ? Presence.Defaulted : Presence.Required, documentation)
        {
            InitialValue = plan.IsReleased ? $"global::{pass.Context.ClassNamespace}.{type.ClrName}.CreateEmpty()" : null,
        };
        IEnumerable<PropertyModel> forwarded = plan.IsReleased
            ? released.Zip(
                pass.MembersOf(plan.Content!).Properties.Where(inner => inner.Interface is null),
                (outer, inner) => outer with { ForwardsTo = $"{name}.{inner.Name}" }
            )
            : [];
        return (new MemberSet { Properties = [held, .. forwarded], Remarks = pass.MembersOf(plan).Remarks }, held);
    }
}
