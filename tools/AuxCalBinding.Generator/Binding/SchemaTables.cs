using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Members;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Binding;

/// <summary>Lists what a document can refer to by name: the global elements and attributes, and the named types.</summary>
internal sealed class SchemaTables(Pass pass)
{
    private readonly SchemaIndex _schema = pass.Context.Schema;
    private readonly TableNames _names = pass.Context.Tables;

    public List<string> Elements() => [.. pass.Context.Reach.Elements.Select(Entry)];

    /// <param name="elements">What <see cref="Elements"/> gave.</param>
    /// <param name="classes">All classes.</param>
    public SchemaModel Build(List<string> elements, IReadOnlyList<ClassModel> classes)
    {
        bool hasAttributeWildcard = classes.Any(type => type.Members.Attributes.Any(attribute => attribute.Role == AttributeRole.Others));
        bool usesNames = pass.Values.BuiltInsUsed.Overlaps(["QName", "NOTATION"]);
        bool needsSecondLook =
            pass.IsOpen
            || hasAttributeWildcard
            || pass.Rows.Constraints.Count > 0
            || pass.Values.BuiltInsUsed.Overlaps(["ID", "IDREF", "IDREFS"])
            || (pass.Traits & (ElementTraits.Nillable | ElementTraits.Abstract)) != 0
            || classes.Any(type =>
                type.Members.Content is not null || (type.StandIns.Count > 0 && (pass.Traits & ElementTraits.BlocksAll) != 0)
            );

        ILookup<XmlSchemaType, ClassPlan> plans = pass.Classes.All.Where(StandsForType).ToLookup(plan => plan.Type);
        List<string> types =
        [
            .. _schema.NamedTypes.Where(CanBeChecked).SelectMany(type => plans[type].DefaultIfEmpty().Select(plan => Entry(type, plan))),
        ];
        List<string> attributes = [.. _schema.Attributes.Where(_ => pass.IsOpen || hasAttributeWildcard).Select(Entry)];

        // Where a default namespace is declared, no value can name something that has no namespace.
        bool mayBeDefault = _schema.MainNamespace.Length > 0 && !_names.HasUnqualifiedNames && !usesNames;
        return new SchemaModel(
            pass.Shared.Types,
            IsPlain: !needsSecondLook && !_names.PrefixByUri.Any() && _schema.MainNamespace.Length == 0 && !UsesXmlAttributes(classes),
            mayBeDefault ? _schema.MainNamespace : null,
            [.. _names.PrefixByUri.Select(pair => $"({Literals.Strings([pair.Value, pair.Key])})")],
            types,
            elements,
            attributes,
            pass.Rows.Constraints
        );
    }

    private static bool UsesXmlAttributes(IReadOnlyList<ClassModel> classes) =>
        classes.Any(type => type.Members.Attributes.Any(attribute => attribute.XmlName.Contains(':')));

    // In untyped content only a class can check a complex type. So to name one that no root reaches must be an error.
    private bool CanBeChecked(XmlSchemaType type) => type is XmlSchemaSimpleType || pass.Context.Reach.Contains(type);

    // The class of an element stands for the element's type only if the type has no other.
    private bool StandsForType(ClassPlan plan) =>
        !plan.IsHolder && !plan.IsGroup && (plan.Root is null || pass.Classes.Find(plan.Type) == plan) && plan.Type is XmlSchemaComplexType;

    private string Entry(XmlSchemaElement element)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        ClassPlan? plan = pass.Roots.ClassOf(element);
        TypeUse? reader =
            plan?.AsType ?? (type.HasText() ? pass.Values.Judge(type) : null) ?? (type.IsAnyType() ? StandardTypes.Untyped : null);
        RowModel row = pass.Rows.Of(element);
        pass.Note(row, reader);
        IEnumerable<string> members = _schema.Substitutions.Of(element).Select(_names.Of);
        return Declarations.New(
            $"{Declarations.Of(row)}, () => {(reader ?? StandardTypes.Untyped).Expression}",
            plan is null ? null : $"Class = typeof({plan.Name})",
            members.Any() ? $"Substitutes = {Literals.String(string.Join(' ', members))}" : null
        );
    }

    private string Entry(DeclaredAttribute attribute) =>
        $"({Literals.String(_names.Of(attribute.Name))}, {AttributeBinder.Checked(attribute, pass).Type.Expression})";

    private string Entry(XmlSchemaType type, ClassPlan? plan)
    {
        string? reader = type is XmlSchemaSimpleType ? pass.Values.Judge(type).Expression : plan?.AsType.Expression;
        string parent =
            _names.Of(_schema.NamedBaseOf(type)) ?? (type is XmlSchemaSimpleType ? "xs:anySimpleType" : ElementInfo.AnyTypeName);
        string[] members =
        [
            .. (type is XmlSchemaSimpleType ? Derivation.Of(type).UnionMembers ?? [] : []).Select(_names.Of).OfType<string>(),
        ];
        return Declarations.New(
            $"{Literals.Strings([_names.Of(type)!, parent])}, {(reader is null ? "null" : $"() => {reader}")}",
            plan is null ? null : $"Class = typeof({plan.Name})",
            type.DerivedBy == XmlSchemaDerivationMethod.Extension ? "IsExtension = true" : null,
            type.IsAbstract() ? "IsAbstract = true" : null,
            members.Length > 0 ? $"Members = [{Literals.Strings(members)}]" : null,
            type is XmlSchemaComplexType && type.HasText()
                ? $"SimpleContent = () => ({pass.Values.Judge(type).Expression}, {AttributesOf(type)})"
                : null
        );
    }

    private string AttributesOf(XmlSchemaType type)
    {
        TypeContent content = _schema.ContentOf(type);
        return Declarations.Of([
            .. content.Attributes.Select(attribute => AttributeBinder.Checked(attribute, pass)),
            .. content.AttributeWildcard is { } wildcard ? [AttributeBinder.Others(wildcard, null)] : Array.Empty<AttributeModel>(),
        ]);
    }
}
