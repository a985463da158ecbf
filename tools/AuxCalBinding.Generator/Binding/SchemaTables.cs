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
internal sealed class SchemaTables(Pass pass)
{
    private readonly SchemaIndex _schema = pass.Context.Schema;
    private readonly TableNames _names = pass.Context.Tables;

    /// <summary>Formats the entry of each global element. This can add classes to the catalogue.</summary>
    public List<string> Elements() => [.. pass.Context.Reach.Elements.Select(Entry)];

    /// <summary>Builds all tables.</summary>
    /// <param name="elements">The result of <see cref="Elements"/>.</param>
    /// <param name="classes">All classes of the binding.</param>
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

        // A default namespace would make it impossible to write a name without a namespace, be it an element, a type or a QName value.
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

    /// <summary>
    /// Whether a type gets an entry. In untyped content, a complex type can be validated only through its class. An unreachable type
    /// has no class and so gets no entry, which makes an xsi:type that names it an error.
    /// </summary>
    private bool CanBeChecked(XmlSchemaType type) => type is XmlSchemaSimpleType || pass.Context.Reach.Contains(type);

    /// <summary>
    /// Whether a class is the one to use for an xsi:type of its type. A root class is, only if the type has no class of its own.
    /// </summary>
    private bool StandsForType(ClassPlan plan) =>
        !plan.IsHolder && !plan.IsGroup && (plan.Root is null || pass.Classes.Find(plan.Type) == plan) && plan.Type is XmlSchemaComplexType;

    private string Entry(XmlSchemaElement element)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        ClassPlan? plan = pass.Roots.ClassOf(element);
        TypeUse? reader = plan?.AsType;
        if (reader is null && type.HasText())
        {
            reader = pass.Values.Judge(type);
        }
        else if (reader is null && type.IsAnyType())
        {
            reader = StandardTypes.Untyped;
        }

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
        XmlSchemaSimpleType[] unionMembers = type is XmlSchemaSimpleType ? Derivation.Of(type).UnionMembers ?? [] : [];
        string[] members = [.. unionMembers.Select(_names.Of).OfType<string>()];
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
        List<AttributeModel> attributes = [.. content.Attributes.Select(attribute => AttributeBinder.Checked(attribute, pass))];
        if (content.AttributeWildcard is { } wildcard)
        {
            attributes.Add(AttributeBinder.Others(wildcard, property: null));
        }

        return Declarations.Of(attributes);
    }
}
