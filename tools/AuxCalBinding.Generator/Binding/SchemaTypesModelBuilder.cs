using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Members;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding;

/// <summary>
/// Builds the tables of the generated SchemaTypes class. They list what a document can refer to by name: the global elements, the
/// global attributes and the named types.
/// </summary>
internal sealed class SchemaTypesModelBuilder(BindingPass pass)
{
    private readonly SchemaIndex _schema = pass.Context.Schema;
    private readonly MetadataNameTable _names = pass.Context.MetadataNames;

    /// <summary>Formats the entry of each global element. This can add classes to the catalogue.</summary>
    public List<string> FormatGlobalElements() => [.. pass.Context.Reachable.Elements.Select(FormatEntry)];

    /// <summary>Builds all tables.</summary>
    /// <param name="elements">The result of <see cref="FormatGlobalElements"/>.</param>
    /// <param name="classes">All classes of the binding.</param>
    public SchemaTypesModel Build(List<string> elements, IReadOnlyList<ClassModel> classes)
    {
        bool hasAttributeWildcard = classes.Any(type => type.Members.Attributes.Any(attribute => attribute.Role == AttributeRole.Wildcard));
        bool usesQNames = pass.SimpleTypes.BuiltInsUsed.Overlaps(["QName", "NOTATION"]);
        bool needsGeneralValidation =
            pass.HasOpenContent
            || hasAttributeWildcard
            || pass.ElementInfos.Constraints.Count > 0
            || pass.SimpleTypes.BuiltInsUsed.Overlaps(["ID", "IDREF", "IDREFS"])
            || (pass.CombinedTraits & (ElementTraits.Nillable | ElementTraits.Abstract)) != 0
            || classes.Any(type =>
                type.Members.ContentModel is not null
                || (type.DerivedClassNames.Count > 0 && (pass.CombinedTraits & ElementTraits.BlocksAll) != 0)
            );

        ILookup<XmlSchemaType, ClassPlan> plans = pass.Classes.All.Where(RepresentsItsType).ToLookup(plan => plan.Type);
        List<string> types =
        [
            .. _schema
                .NamedTypes.Where(CanBeValidated)
                .SelectMany(type => plans[type].DefaultIfEmpty().Select(plan => FormatEntry(type, plan))),
        ];
        List<string> attributes = [.. _schema.GlobalAttributes.Where(_ => pass.HasOpenContent || hasAttributeWildcard).Select(FormatEntry)];

        // A default namespace would make it impossible to write a name without a namespace, be it an element, a type or a QName value.
        bool canUseDefaultNamespace = _schema.MainNamespace.Length > 0 && !_names.HasUnqualifiedNames && !usesQNames;
        return new SchemaTypesModel(
            pass.SharedTypes.Types,
            IsPlain: !needsGeneralValidation
                && !_names.PrefixByUri.Any()
                && _schema.MainNamespace.Length == 0
                && !HasPrefixedAttributes(classes),
            canUseDefaultNamespace ? _schema.MainNamespace : null,
            [.. _names.PrefixByUri.Select(pair => $"({CSharpLiterals.FormatStrings([pair.Value, pair.Key])})")],
            types,
            elements,
            attributes,
            pass.ElementInfos.Constraints
        );
    }

    private static bool HasPrefixedAttributes(IReadOnlyList<ClassModel> classes) =>
        classes.Any(type => type.Members.Attributes.Any(attribute => attribute.XmlName.Contains(':')));

    /// <summary>
    /// Whether a type gets an entry. In untyped content, a complex type can be validated only through its class. An unreachable type
    /// has no class and so gets no entry, which makes an xsi:type that names it an error.
    /// </summary>
    private bool CanBeValidated(XmlSchemaType type) => type is XmlSchemaSimpleType || pass.Context.Reachable.Contains(type);

    /// <summary>
    /// Whether a class is the one to use for an xsi:type of its type. A root class is, only if the type has no class of its own.
    /// </summary>
    private bool RepresentsItsType(ClassPlan plan) =>
        !plan.IsHolder
        && !plan.IsSubstitutionGroupBase
        && (plan.RootElement is null || pass.Classes.Find(plan.Type) == plan)
        && plan.Type is XmlSchemaComplexType;

    private string FormatEntry(XmlSchemaElement element)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        ClassPlan? plan = pass.Roots.GetClass(element);
        BoundType? reader = plan?.AsBoundType;
        if (reader is null && type.HasSimpleContent())
        {
            reader = pass.SimpleTypes.BindForValidation(type);
        }
        else if (reader is null && type.IsAnyType())
        {
            reader = BuiltInBindings.Untyped;
        }

        ElementInfoModel info = pass.ElementInfos.Build(element);
        pass.RecordElement(info, reader);
        IEnumerable<string> members = _schema.Substitutions.GetMembers(element).Select(_names.GetName);
        return MetadataExpressions.FormatNew(
            $"{MetadataExpressions.Format(info)}, () => {(reader ?? BuiltInBindings.Untyped).Expression}",
            plan is null ? null : $"Class = typeof({plan.Name})",
            members.Any() ? $"Substitutes = {CSharpLiterals.FormatString(string.Join(' ', members))}" : null
        );
    }

    private string FormatEntry(DeclaredAttribute attribute) =>
        $"({CSharpLiterals.FormatString(_names.GetName(attribute.Name))}, {AttributeBinder.BindForValidation(attribute, pass).Type.Expression})";

    private string FormatEntry(XmlSchemaType type, ClassPlan? plan)
    {
        string? reader = type is XmlSchemaSimpleType ? pass.SimpleTypes.BindForValidation(type).Expression : plan?.AsBoundType.Expression;
        string baseTypeName = _names.GetName(_schema.FindNamedBase(type))
            ?? (type is XmlSchemaSimpleType ? "xs:anySimpleType" : ElementInfo.AnyTypeName);
        XmlSchemaSimpleType[] unionMembers = type is XmlSchemaSimpleType ? SimpleTypeDerivation.Trace(type).UnionMembers ?? [] : [];
        string[] members = [.. unionMembers.Select(_names.GetName).OfType<string>()];
        return MetadataExpressions.FormatNew(
            $"{CSharpLiterals.FormatStrings([_names.GetName(type)!, baseTypeName])}, {(reader is null ? "null" : $"() => {reader}")}",
            plan is null ? null : $"Class = typeof({plan.Name})",
            type.DerivedBy == XmlSchemaDerivationMethod.Extension ? "IsExtension = true" : null,
            type.IsAbstract() ? "IsAbstract = true" : null,
            members.Length > 0 ? $"Members = [{CSharpLiterals.FormatStrings(members)}]" : null,
            type is XmlSchemaComplexType && type.HasSimpleContent()
                ? $"SimpleContent = () => ({pass.SimpleTypes.BindForValidation(type).Expression}, {FormatAttributes(type)})"
                : null
        );
    }

    private string FormatAttributes(XmlSchemaType type)
    {
        TypeContent content = _schema.GetContent(type);
        List<AttributeModel> attributes = [.. content.Attributes.Select(attribute => AttributeBinder.BindForValidation(attribute, pass))];
        if (content.AttributeWildcard is { } wildcard)
        {
            attributes.Add(AttributeBinder.BindWildcard(wildcard, property: null));
        }

        return MetadataExpressions.Format(attributes);
    }
}
