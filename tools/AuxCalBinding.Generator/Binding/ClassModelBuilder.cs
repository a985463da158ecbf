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
internal sealed class ClassModelBuilder(BindingPass pass)
{
    private readonly Dictionary<ClassPlan, ClassModel> _models = [];

    public List<ClassModel> Build() => [.. pass.Classes.All.Select(GetOrBuild)];

    private static string GetDocumentation(ClassPlan plan)
    {
        if (plan.IsSubstitutionGroupBase)
        {
            return $"The {plan.Element!.Name} element, or a member of its substitution group.";
        }

        bool describesElement = plan.RootElement is not null && !plan.UsesVersion1Layout;
        string? documented = describesElement
            ? XsdDocumentation.FindFirst(plan.RootElement, plan.Type)
            : XsdDocumentation.FindFirst(plan.Type, plan.Element);
        if (documented is not null)
        {
            return documented;
        }

        return plan is { RootElement: null, UsesVersion1Layout: false, Type.Name: { } typeName }
            ? $"The content of an element of the type {typeName}."
            : $"The content of the {plan.Element?.Name ?? SchemaScope.GetNearestName(plan.Type).Name} element.";
    }

    private ClassModel GetOrBuild(ClassPlan plan)
    {
        if (_models.TryGetValue(plan, out ClassModel? cached))
        {
            return cached;
        }

        (ClassMembersModel members, PropertyModel? contentProperty) = plan.IsHolder
            ? BuildHolderMembers(plan)
            : (pass.GetMembers(plan), null);
        var model = new ClassModel(plan.Name, GetDocumentation(plan), plan.Base is null ? null : GetOrBuild(plan.Base), members)
        {
            Root = BuildRootElement(plan),
            IsAbstract = plan.IsAbstract,
            HasDerivedClasses = plan.Derived.Count > 0,
            DerivedClassNames = plan.IsPropertyType
                ? [.. plan.Descendants.Where(other => !other.IsAbstract).Select(other => other.Name)]
                : [],
            ContentProperty = contentProperty,
            IsAlias = plan.Base is { IsSubstitutionGroupBase: false } && plan.Base.Type == plan.Type,
        };
        _models[plan] = model;
        return model;
    }

    private RootElementModel? BuildRootElement(ClassPlan plan)
    {
        if (plan.RootElement is not { } root)
        {
            return null;
        }

        ElementInfoModel info = pass.ElementInfos.Build(root);
        bool isOrdinary = info.Default is null && (info.Traits & ~ElementTraits.BlocksAll) == ElementTraits.None;
        return new RootElementModel(root.Name!, root.QualifiedName.Namespace, info.Key, isOrdinary);
    }

    /// <summary>
    /// Builds the members of a root class that holds its content in one property. A class with the version 1 layout also keeps its
    /// own properties, which forward to those of the content.
    /// </summary>
    private (ClassMembersModel Members, PropertyModel ContentProperty) BuildHolderMembers(ClassPlan plan)
    {
        BoundType type = plan.ContentClass?.AsBoundType ?? BuiltInBindings.Untyped;
        IReadOnlyList<PropertyModel> version1Properties = pass.GetMembers(plan).Properties;
        string documentation = plan.ContentClass is null
            ? "The element itself."
            : "The element's content, whose class determines the xsi:type.";
        string name = new NamePool([plan.Name, .. version1Properties.Select(property => property.Name)]).Reserve(
            plan.UsesVersion1Layout ? ["Content"] : ["Value", "Content"]
        );
        var contentProperty = new PropertyModel(
            name,
            type,
            plan.UsesVersion1Layout ? PropertyPresence.Defaulted : PropertyPresence.Required,
            documentation
        )
        {
            InitialValue = plan.UsesVersion1Layout ? $"global::{pass.Context.ClassNamespace}.{type.ClrName}.CreateEmpty()" : null,
        };
        IEnumerable<PropertyModel> forwarded = plan.UsesVersion1Layout
            ? version1Properties.Zip(
                pass.GetMembers(plan.ContentClass!).Properties.Where(inner => inner.Interface is null),
                (outer, inner) => outer with { ForwardsTo = $"{name}.{inner.Name}" }
            )
            : [];
        return (
            new ClassMembersModel { Properties = [contentProperty, .. forwarded], Remarks = pass.GetMembers(plan).Remarks },
            contentProperty
        );
    }
}
