using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Members;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding;

/// <summary>Turns the plans of the last pass into the classes of the model.</summary>
internal sealed class ClassModels(Pass pass)
{
    private readonly Dictionary<ClassPlan, ClassModel> _models = [];

    public List<ClassModel> Build() => [.. pass.Classes.All.Select(Of)];

    private static string DocumentationOf(ClassPlan plan) =>
        plan.IsGroup
            ? $"The {plan.Use!.Name} element, or a member of its substitution group."
            : (plan.Root is null || plan.IsReleased ? Documentation.Of(plan.Type, plan.Use) : Documentation.Of(plan.Root, plan.Type))
                ?? (
                    plan.Root is null && !plan.IsReleased && plan.Type.Name is { } name
                        ? $"The content of an element of the type {name}."
                        : null
                )
                ?? $"The content of the {plan.Use?.Name ?? Scope.NameOf(plan.Type).Name} element.";

    private ClassModel Of(ClassPlan plan)
    {
        if (_models.TryGetValue(plan, out ClassModel? known))
        {
            return known;
        }

        (MemberSet members, PropertyModel? held) = plan.IsHolder ? Holding(plan) : (pass.MembersOf(plan), null);
        return _models[plan] = new ClassModel(plan.Name, DocumentationOf(plan), plan.Base is null ? null : Of(plan.Base), members)
        {
            Root = RootOf(plan),
            IsAbstract = plan.IsAbstract,
            IsBase = plan.Derived.Count > 0,
            StandIns = plan.IsDeclared ? [.. plan.Descendants.Where(other => !other.IsAbstract).Select(other => other.Name)] : [],
            Held = held,
            IsAlias = plan.Base is { IsGroup: false } && plan.Base.Type == plan.Type,
        };
    }

    private RootModel? RootOf(ClassPlan plan) =>
        plan.Root is { } root && pass.Rows.Of(root) is var row
            ? new RootModel(root.Name!, root.QualifiedName.Namespace, row.Key, row is { Default: null, Traits: <= ElementTraits.BlocksAll })
            : null;

    // A root of release 1.0.0 keeps its properties, as ways to those of its content.
    private (MemberSet, PropertyModel) Holding(ClassPlan plan)
    {
        TypeUse type = plan.Content?.AsType ?? StandardTypes.Untyped;
        IReadOnlyList<PropertyModel> released = pass.MembersOf(plan).Properties;
        string documentation = plan.Content is null ? "The element itself." : "The content, whose class decides the xsi:type.";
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
