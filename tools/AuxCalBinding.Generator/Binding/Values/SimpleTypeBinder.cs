using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// Chooses the C# type for a simple type or for simple content: a built-in type, an enum, an array, or the type that an adapter
/// produces.
/// </summary>
internal sealed class SimpleTypeBinder(BindingContext context, SharedTypeTable shared)
{
    private readonly Dictionary<XmlSchemaType, EnumModel> _enums = [];
    private readonly Dictionary<(XmlSchemaType, bool), BoundType> _bound = [];
    private readonly FacetFormatter _facets = new(context.Diagnostics);

    public IEnumerable<EnumModel> Enums => _enums.Values;

    /// <summary>The names of the built-in XSD types that the types bound so far derive from.</summary>
    public HashSet<string> BuiltInsUsed { get; } = [];

    /// <summary>Binds a type for use in a property.</summary>
    /// <param name="type">A simple type, or a complex type with simple content.</param>
    public BoundType Bind(XmlSchemaType type) => Bind(type, isForProperty: true);

    /// <summary>
    /// Binds a type whose values are only validated and never stored, so that it needs no adapter and no enum of its own.
    /// </summary>
    public BoundType BindForValidation(XmlSchemaType type) => Bind(type, isForProperty: false);

    /// <summary>
    /// Binds an inherited property in a restriction. It keeps its C# type, but its values must also be valid for the narrower type.
    /// </summary>
    public BoundType BindRestriction(BoundType inherited, XmlSchemaType narrower)
    {
        BoundType validator = BindForValidation(narrower);
        return validator.ClrName == inherited.ClrName
            ? validator
            : shared.Share(inherited.AppendCalls($".Within({validator.Expression})"), GetXsdName(narrower));
    }

    /// <summary>Restricts a type to a fixed value, if there is one.</summary>
    public BoundType WithFixedValue(BoundType type, string? fixedValue, string name) =>
        fixedValue is null ? type : shared.Share(type.AppendCalls($".FixedTo({CSharpLiterals.FormatString(fixedValue)})"), name);

    /// <summary>Validates the default or fixed value of an attribute, and formats it as a C# expression.</summary>
    public string FormatConstant(BoundType bound, string text, DeclaredAttribute attribute)
    {
        _facets.ValidateConstant(text, SimpleTypeDerivation.Trace(attribute.Type), attribute.Source);
        return CSharpLiterals.FormatValue(bound, text, context.ClassNamespace);
    }

    private static string GetXsdName(XmlSchemaType type) => (type.IsBuiltIn() ? type.QualifiedName : SchemaScope.GetNearestName(type)).Name;

    /// <summary>Applies a whiteSpace facet. The types other than string and normalizedString always collapse white space.</summary>
    private static BoundType WithWhiteSpace(BoundType text, SimpleTypeDerivation derivation)
    {
        if (text != BuiltInBindings.String && text != BuiltInBindings.NormalizedString)
        {
            return text;
        }

        return derivation.Facets.OfType<XmlSchemaWhiteSpaceFacet>().FirstOrDefault()?.Value?.Trim() switch
        {
            "collapse" => BuiltInBindings.Token,
            "replace" => BuiltInBindings.NormalizedString,
            _ => text,
        };
    }

    private static string NormaliseWhiteSpace(string value, BoundType text)
    {
        if (text == BuiltInBindings.String)
        {
            return value;
        }

        return text == BuiltInBindings.NormalizedString
            ? value.Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' ')
            : StringType.Collapse(value);
    }

    private BoundType Bind(XmlSchemaType type, bool isForProperty)
    {
        if (_bound.TryGetValue((type, isForProperty), out BoundType? cached))
        {
            return cached;
        }

        var derivation = SimpleTypeDerivation.Trace(type);
        BuiltInsUsed.Add(derivation.BuiltInName ?? "");
        BoundType bound = (isForProperty ? FindAdapter(type, derivation) : null) switch
        {
            { Adapter: { } adapter, ValueType: { } valueType } => BindCustomAdapter(derivation, adapter, valueType),
            { Adapter: { } adapter and not BindingConfiguration.NoAdapter } => BindArrayAdapter(
                derivation,
                BuiltInBindings.GetArrayAdapter(adapter)
            ),
            _ => BindStandard(derivation, isForProperty),
        };
        BoundType result = shared.Share(bound, bound.Enum?.Name ?? GetXsdName(type));
        _bound[(type, isForProperty)] = result;
        return result;
    }

    /// <summary>
    /// Finds the configured adapter of a type, or else the default adapter of a Sentinel-1 array type with a count attribute.
    /// </summary>
    private TypeSetting? FindAdapter(XmlSchemaType type, SimpleTypeDerivation derivation)
    {
        XmlQualifiedName[] typeNames = [.. derivation.Steps.Select(step => SchemaScope.GetNearestName(step.Type))];
        if (context.Settings.Use(typeNames, TypeOption.Adapter) is { } configured)
        {
            return configured;
        }

        TypeSetting? sentinel1Default = typeNames
            .Select(name => context.Schema.OriginalTypeNames.GetValueOrDefault(name, name))
            .Select(ConfigurationReader.Sentinel1Defaults.FindType)
            .FirstOrDefault(setting => setting is not null);

        // An xs:list declares its item type and needs no adapter, unless its numbers are pairs that form complex values.
        bool isArray =
            derivation.BuiltInName == "string" || (derivation.ListItemType is not null && sentinel1Default?.Adapter == "complexArray");
        bool hasUncheckableFacets = !context.UsesVersion1Layout && GetValueFacets(derivation).Any();
        return isArray && !hasUncheckableFacets && CountAttributes.FindCandidate(context.Schema.GetContent(type)) is not null
            ? sentinel1Default
            : null;
    }

    private BoundType BindArrayAdapter(SimpleTypeDerivation derivation, BoundType adapter)
    {
        ReportValueFacets(derivation);
        return adapter.AppendCalls(_facets.FormatPatterns(derivation));
    }

    private BoundType BindCustomAdapter(SimpleTypeDerivation derivation, string adapter, string valueType)
    {
        BoundType? text = BuiltInBindings.Find(derivation.BuiltInName) is { ClrName: "string" } builtIn
            ? WithWhiteSpace(builtIn, derivation)
            : null;
        if (text is null)
        {
            ReportValueFacets(derivation);
        }

        string lexical =
            (text ?? BuiltInBindings.Token).Expression
            + FacetFormatter.FormatEnumeration(derivation)
            + FacetFormatter.FormatLengthAndDigits(derivation)
            + _facets.FormatPatterns(derivation);
        return new BoundType($"global::{valueType}", $"XsdTypes.Adapted({lexical}, new global::{adapter}())");
    }

    /// <summary>Lists the facets that constrain the value rather than its text. An adapter cannot check those.</summary>
    private static IEnumerable<XmlSchemaFacet> GetValueFacets(SimpleTypeDerivation derivation) =>
        derivation.Facets.Where(facet => facet is not (XmlSchemaPatternFacet or XmlSchemaWhiteSpaceFacet));

    private void ReportValueFacets(SimpleTypeDerivation derivation)
    {
        foreach (XmlSchemaFacet facet in GetValueFacets(derivation))
        {
            context.Diagnostics.AddUnsupported(facet, "A facet other than a pattern on a type with this adapter");
        }
    }

    private BoundType BindStandard(SimpleTypeDerivation derivation, bool isForProperty)
    {
        string lengthAndPatterns = FacetFormatter.FormatLengthAndDigits(derivation) + _facets.FormatPatterns(derivation);
        string restrictions = FacetFormatter.FormatEnumeration(derivation) + lengthAndPatterns;
        string bounds = _facets.FormatBounds(derivation);
        if (IntegerRange.Bind(derivation) is { } integer)
        {
            return integer.AppendCalls(restrictions);
        }

        if (derivation.ListItemType is { } itemType)
        {
            // A list of xs:float is read as doubles, which is much faster. Single precision matters only to an enumeration.
            BoundType item = Bind(itemType, isForProperty);
            return BuiltInBindings
                .ListOf(
                    item == BuiltInBindings.Float && FacetFormatter.FindEnumerationStep(derivation) is null ? BuiltInBindings.Double : item
                )
                .AppendCalls(restrictions);
        }

        if (derivation.UnionMembers is { } members)
        {
            return new BoundType(
                "string",
                $"XsdTypes.Union({string.Join(", ", members.Select(member => BindForValidation(member).Expression))}){restrictions}"
            );
        }

        if (BuiltInBindings.Find(derivation.BuiltInName, UsesExactType(derivation)) is not { } builtIn)
        {
            context.Diagnostics.AddUnsupported(
                derivation.Steps.Count > 0 ? derivation.Steps[^1].Type : derivation.Base,
                $"The base type '{derivation.Base.QualifiedName}'"
            );
            return BuiltInBindings.String;
        }

        if (builtIn.ClrName != "string")
        {
            BoundType scalar = IsSentinel1Time(derivation, builtIn) ? builtIn with { Expression = "XsdTypes.UtcDateTime" } : builtIn;
            return scalar.AppendCalls(bounds + restrictions);
        }

        BoundType text = WithWhiteSpace(builtIn, derivation);
        return FacetFormatter.FindEnumerationStep(derivation) is { } step && (isForProperty || _enums.ContainsKey(step.Type))
            ? BindEnum(step, text).AppendCalls(lengthAndPatterns)
            : text.AppendCalls(restrictions);
    }

    /// <summary>
    /// Recognises the timeType of Sentinel-1 by its name, and by a missionIdType in the same file. Its values have no zone, and only
    /// its documentation says that they are UTC.
    /// </summary>
    private static bool IsSentinel1Time(SimpleTypeDerivation derivation, BoundType builtIn) =>
        builtIn.ClrName == "DateTime"
        && derivation.Steps.Any(step =>
            step.Type is { Name: "timeType", Parent: XmlSchema schema }
            && schema.Items.OfType<XmlSchemaType>().Any(type => type.Name == "missionIdType")
        );

    private bool UsesExactType(SimpleTypeDerivation derivation)
    {
        if (derivation.BuiltInName is not ("decimal" or "date" or "dateTime"))
        {
            return false;
        }

        TypeSetting? setting = context.Settings.Use(
            derivation.Steps.Select(step => SchemaScope.GetNearestName(step.Type)),
            TypeOption.Exact
        );
        return setting?.UsesExactTypes ?? context.Configuration.UsesExactTypes;
    }

    private BoundType BindEnum(DerivationStep step, BoundType text)
    {
        if (!_enums.TryGetValue(step.Type, out EnumModel? model))
        {
            model = CreateEnum(step, text);
            _enums[step.Type] = model;
        }

        string spellings = CSharpLiterals.FormatStrings(model.Members.Select(member => member.Text));
        return new BoundType(model.Name, $"XsdTypes.Enumeration<{model.Name}>({text.Expression}, {spellings})") { Enum = model };
    }

    private EnumModel CreateEnum(DerivationStep step, BoundType text)
    {
        string name = context.TypeNames.GetEnumName(step.Type);
        XmlSchemaEnumerationFacet[] values = [.. step.Facets.OfType<XmlSchemaEnumerationFacet>().DistinctBy(facet => facet.Value)];

        // A value that is already a valid member name has the first claim on that name.
        var pool = new NamePool();
        var memberNames = values
            .OrderBy(facet => CSharpNames.ToEnumMemberName(facet.Value!) != facet.Value)
            .ToDictionary(facet => facet, facet => pool.Reserve(CSharpNames.ToEnumMemberName(facet.Value!)));
        IEnumerable<EnumMember> members = values.Select(facet => new EnumMember(
            memberNames[facet],
            NormaliseWhiteSpace(facet.Value!, text),
            XsdDocumentation.FindFirst(facet) ?? $"Written as {CSharpLiterals.FormatString(facet.Value!)}."
        ));
        string documentation = XsdDocumentation.FindFirst(step.Type, step.Type.Parent as XmlSchemaAnnotated)
            ?? $"The values of {SchemaScope.GetNearestName(step.Type).Name}.";
        return new EnumModel(name, documentation, [.. members]);
    }
}
