using System.Xml.Schema;

namespace AuxCalBinding.Generator;

/// <summary>Decides the C# type of text: a built-in, an enum, an array, or whatever an adapter makes of it.</summary>
internal sealed class SimpleTypeBinder(
    BindingConfiguration configuration,
    TypeNames names,
    SharedTypeTable shared,
    DiagnosticList diagnostics
)
{
    private readonly Dictionary<XmlSchemaType, EnumModel> _enums = [];
    private readonly FacetBinder _facets = new(diagnostics);

    public IEnumerable<EnumModel> Enums => _enums.Values;

    /// <summary>The configured types whose adapter was applied.</summary>
    public HashSet<string> UsedAdapters { get; } = [];

    /// <param name="type">A simple type, or a complex one with simple content.</param>
    /// <param name="use">The element or attribute that has the type, for diagnostics.</param>
    /// <param name="hasCount">Whether the type has a count attribute.</param>
    public TypeUse Bind(XmlSchemaType type, XmlSchemaObject use, bool hasCount = false)
    {
        var derivation = Derivation.Of(type);
        TypeUse bound = FindAdapter(derivation, hasCount) switch
        {
            { Adapter: { } adapter, ValueType: { } valueType } => BindCustom(derivation, adapter, valueType),
            { Adapter: { } adapter and not BindingConfiguration.NoAdapter } => BindArray(derivation, BuiltInTypes.Adapters[adapter]),
            _ => BindStandard(derivation, use),
        };
        return shared.Share(bound, bound.Enum?.Name ?? TypeNames.XsdNameOf(Derivation.IsBuiltIn(type) ? use : type));
    }

    private static TypeUse Restrict(TypeUse type, string calls) => type with { Expression = type.Expression + calls };

    private static TypeUse WithWhiteSpace(TypeUse text, Derivation derivation) =>
        derivation.Facets.OfType<XmlSchemaWhiteSpaceFacet>().FirstOrDefault()?.Value?.Trim() switch
        {
            "collapse" => BuiltInTypes.Token,
            "replace" => BuiltInTypes.NormalizedString,
            _ => text,
        };

    private TypeSetting? FindAdapter(Derivation derivation, bool hasCount)
    {
        string[] typeNames = [.. derivation.Steps.Select(step => TypeNames.XsdNameOf(step.Type))];
        if (Array.Find(typeNames, name => configuration.Types.GetValueOrDefault(name)?.Adapter is not null) is { } configured)
        {
            UsedAdapters.Add(configured);
            return configuration.Types[configured];
        }

        // An xs:list says itself what it holds, except that its numbers come in pairs.
        TypeSetting? known = typeNames
            .Select(ConfigurationReader.Sentinel1Defaults.Types.GetValueOrDefault)
            .FirstOrDefault(setting => setting is not null);
        return hasCount && (derivation.BuiltInName == "string" || (derivation.ListItem is not null && known?.Adapter == "complexArray"))
            ? known
            : null;
    }

    private TypeUse BindArray(Derivation derivation, TypeUse adapter)
    {
        RefuseFacetsOfValues(derivation);
        return Restrict(adapter, _facets.Patterns(derivation));
    }

    private TypeUse BindCustom(Derivation derivation, string adapter, string valueType)
    {
        bool isText = BuiltInTypes.Find(derivation.BuiltInName)?.ClrName == "string";
        if (!isText)
        {
            RefuseFacetsOfValues(derivation);
        }

        TypeUse text = isText ? WithWhiteSpace(BuiltInTypes.Find(derivation.BuiltInName)!, derivation) : BuiltInTypes.Token;
        string lexical = text.Expression + FacetBinder.OneOf(derivation) + FacetBinder.Sizes(derivation) + _facets.Patterns(derivation);
        return new TypeUse($"global::{valueType}", $"XsdTypes.Adapted({lexical}, new global::{adapter}())");
    }

    private void RefuseFacetsOfValues(Derivation derivation)
    {
        foreach (XmlSchemaFacet facet in derivation.Facets.Where(facet => facet is not (XmlSchemaPatternFacet or XmlSchemaWhiteSpaceFacet)))
        {
            diagnostics.Unsupported(facet, "A facet other than a pattern on a type with this adapter");
        }
    }

    private TypeUse BindStandard(Derivation derivation, XmlSchemaObject use)
    {
        string common = FacetBinder.Sizes(derivation) + _facets.Patterns(derivation);
        if (IntegerRange.Bind(derivation) is { } integer)
        {
            return Restrict(integer, FacetBinder.OneOf(derivation) + common);
        }

        if (derivation.ListItem is { } item && derivation.BuiltInName is null)
        {
            return Restrict(BuiltInTypes.ListOf(Bind(item, derivation.Base)), FacetBinder.OneOf(derivation) + common);
        }

        if (BuiltInTypes.Find(derivation.BuiltInName) is not { } builtIn)
        {
            diagnostics.Unsupported(
                derivation.BuiltInName is null
                    ? ((derivation.Base as XmlSchemaSimpleType)?.Content as XmlSchemaObject ?? derivation.Base)
                    : use,
                derivation.BuiltInName switch
                {
                    null => "xs:union",
                    "anyType" => "An element without a type (xs:anyType)",
                    string name => $"The type xs:{name}, unless a type derived from it is mapped to an adapter,",
                }
            );
            return BuiltInTypes.String;
        }

        if (builtIn.ClrName != "string")
        {
            return Restrict(builtIn, FacetBinder.Bounds(derivation) + FacetBinder.OneOf(derivation) + common);
        }

        TypeUse text = WithWhiteSpace(builtIn, derivation);
        return Restrict(FacetBinder.Enumeration(derivation) is { } step ? BindEnum(step, text) : text, common);
    }

    private TypeUse BindEnum(DerivationStep step, TypeUse text)
    {
        if (!_enums.TryGetValue(step.Type, out EnumModel? model))
        {
            string name = names.Of(step.Type);
            XmlSchemaEnumerationFacet[] values = [.. step.Facets.OfType<XmlSchemaEnumerationFacet>().DistinctBy(facet => facet.Value)];

            // A value that is a C# name as it stands has the first claim to that name.
            var pool = new NamePool();
            var memberNames = values
                .OrderBy(facet => Identifiers.EnumMember(facet.Value!) != facet.Value)
                .ToDictionary(facet => facet, facet => pool.Take(Identifiers.EnumMember(facet.Value!)));
            string documentation =
                Documentation.Of(step.Type, step.Type.Parent as XmlSchemaAnnotated) ?? $"The values of {TypeNames.XsdNameOf(step.Type)}.";
            _enums[step.Type] = model = new EnumModel(
                name,
                documentation,
                [
                    .. values.Select(facet => new EnumMember(
                        memberNames[facet],
                        text == BuiltInTypes.Token ? Runtime.StringType.Collapse(facet.Value!) : facet.Value!,
                        Documentation.Of(facet) ?? $"Written as {Literals.String(facet.Value!)}."
                    )),
                ]
            );
        }

        string spellings = string.Join(", ", model.Members.Select(member => Literals.String(member.Text)));
        return new TypeUse(model.Name, $"XsdTypes.Enumeration<{model.Name}>({text.Expression}, {spellings})") { Enum = model };
    }
}
