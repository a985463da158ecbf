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
    private readonly Dictionary<(XmlSchemaType, bool), TypeUse> _bound = [];
    private readonly FacetBinder _facets = new(context.Diagnostics);

    public IEnumerable<EnumModel> Enums => _enums.Values;

    /// <summary>The names of the built-in XSD types that the types bound so far derive from.</summary>
    public HashSet<string> BuiltInsUsed { get; } = [];

    /// <summary>Binds a type for use in a property.</summary>
    /// <param name="type">A simple type, or a complex type with simple content.</param>
    public TypeUse Bind(XmlSchemaType type) => Bind(type, isForProperty: true);

    /// <summary>
    /// Binds a type whose values are only validated and never stored, so that it needs no adapter and no enum of its own.
    /// </summary>
    public TypeUse Judge(XmlSchemaType type) => Bind(type, isForProperty: false);

    /// <summary>
    /// Binds an inherited property in a restriction. It keeps its C# type, but its values must also be valid for the narrower type.
    /// </summary>
    public TypeUse Narrow(TypeUse inherited, XmlSchemaType narrower)
    {
        TypeUse judge = Judge(narrower);
        return judge.ClrName == inherited.ClrName ? judge : shared.Share(inherited.Then($".Within({judge.Expression})"), NameOf(narrower));
    }

    /// <summary>Restricts a type to a fixed value, if there is one.</summary>
    public TypeUse Fix(TypeUse type, string? only, string name) =>
        only is null ? type : shared.Share(type.Then($".FixedTo({Literals.String(only)})"), name);

    /// <summary>Validates the default or fixed value of an attribute, and formats it as a C# expression.</summary>
    public string Constant(TypeUse bound, string text, DeclaredAttribute attribute)
    {
        _facets.CheckConstant(text, Derivation.Of(attribute.Type), attribute.Source);
        return Literals.Value(bound, text, context.ClassNamespace);
    }

    private static string NameOf(XmlSchemaType type) => (type.IsBuiltIn() ? type.QualifiedName : Scope.NameOf(type)).Name;

    /// <summary>Applies a whiteSpace facet. The types other than string and normalizedString always collapse white space.</summary>
    private static TypeUse WithWhiteSpace(TypeUse text, Derivation derivation)
    {
        if (text != StandardTypes.String && text != StandardTypes.NormalizedString)
        {
            return text;
        }

        return derivation.Facets.OfType<XmlSchemaWhiteSpaceFacet>().FirstOrDefault()?.Value?.Trim() switch
        {
            "collapse" => StandardTypes.Token,
            "replace" => StandardTypes.NormalizedString,
            _ => text,
        };
    }

    private static string Normalised(string value, TypeUse text)
    {
        if (text == StandardTypes.String)
        {
            return value;
        }

        return text == StandardTypes.NormalizedString
            ? value.Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' ')
            : StringType.Collapse(value);
    }

    private TypeUse Bind(XmlSchemaType type, bool isForProperty)
    {
        if (_bound.TryGetValue((type, isForProperty), out TypeUse? known))
        {
            return known;
        }

        var derivation = Derivation.Of(type);
        BuiltInsUsed.Add(derivation.BuiltInName ?? "");
        TypeUse bound = (isForProperty ? FindAdapter(type, derivation) : null) switch
        {
            { Adapter: { } adapter, ValueType: { } valueType } => BindCustom(derivation, adapter, valueType),
            { Adapter: { } adapter and not BindingConfiguration.NoAdapter } => BindArray(derivation, StandardTypes.Adapter(adapter)),
            _ => BindStandard(derivation, isForProperty),
        };
        TypeUse result = shared.Share(bound, bound.Enum?.Name ?? NameOf(type));
        _bound[(type, isForProperty)] = result;
        return result;
    }

    /// <summary>
    /// Finds the configured adapter of a type, or else the default adapter of a Sentinel-1 array type with a count attribute.
    /// </summary>
    private TypeSetting? FindAdapter(XmlSchemaType type, Derivation derivation)
    {
        XmlQualifiedName[] typeNames = [.. derivation.Steps.Select(step => Scope.NameOf(step.Type))];
        if (context.Settings.Take(typeNames, TypeAspect.Adapter) is { } configured)
        {
            return configured;
        }

        TypeSetting? known = typeNames
            .Select(name => context.Schema.WrittenNames.GetValueOrDefault(name, name))
            .Select(ConfigurationReader.Sentinel1Defaults.FindType)
            .FirstOrDefault(setting => setting is not null);

        // An xs:list declares its item type and needs no adapter, unless its numbers are pairs that form complex values.
        bool isArray = derivation.BuiltInName == "string" || (derivation.ListItem is not null && known?.Adapter == "complexArray");
        bool wouldBeRefused = !context.IsReleased && FacetsOfValues(derivation).Any();
        return isArray && !wouldBeRefused && Counts.Candidate(context.Schema.ContentOf(type)) is not null ? known : null;
    }

    private TypeUse BindArray(Derivation derivation, TypeUse adapter)
    {
        RefuseFacetsOfValues(derivation);
        return adapter.Then(_facets.Patterns(derivation));
    }

    private TypeUse BindCustom(Derivation derivation, string adapter, string valueType)
    {
        TypeUse? text = StandardTypes.Find(derivation.BuiltInName) is { ClrName: "string" } builtIn
            ? WithWhiteSpace(builtIn, derivation)
            : null;
        if (text is null)
        {
            RefuseFacetsOfValues(derivation);
        }

        string lexical =
            (text ?? StandardTypes.Token).Expression
            + FacetBinder.OneOf(derivation)
            + FacetBinder.Sizes(derivation)
            + _facets.Patterns(derivation);
        return new TypeUse($"global::{valueType}", $"XsdTypes.Adapted({lexical}, new global::{adapter}())");
    }

    /// <summary>Lists the facets that constrain the value rather than its text. An adapter cannot check those.</summary>
    private static IEnumerable<XmlSchemaFacet> FacetsOfValues(Derivation derivation) =>
        derivation.Facets.Where(facet => facet is not (XmlSchemaPatternFacet or XmlSchemaWhiteSpaceFacet));

    private void RefuseFacetsOfValues(Derivation derivation)
    {
        foreach (XmlSchemaFacet facet in FacetsOfValues(derivation))
        {
            context.Diagnostics.Unsupported(facet, "A facet other than a pattern on a type with this adapter");
        }
    }

    private TypeUse BindStandard(Derivation derivation, bool isForProperty)
    {
        string common = FacetBinder.Sizes(derivation) + _facets.Patterns(derivation);
        string restrictions = FacetBinder.OneOf(derivation) + common;
        string bounds = _facets.Bounds(derivation);
        if (IntegerRange.Bind(derivation) is { } integer)
        {
            return integer.Then(restrictions);
        }

        if (derivation.ListItem is { } itemType)
        {
            // A list of xs:float is read as doubles, which is much faster. Single precision matters only to an enumeration.
            TypeUse item = Bind(itemType, isForProperty);
            return StandardTypes
                .ListOf(item == StandardTypes.Float && FacetBinder.Enumeration(derivation) is null ? StandardTypes.Double : item)
                .Then(restrictions);
        }

        if (derivation.UnionMembers is { } members)
        {
            return new TypeUse(
                "string",
                $"XsdTypes.Union({string.Join(", ", members.Select(member => Judge(member).Expression))}){restrictions}"
            );
        }

        if (StandardTypes.Find(derivation.BuiltInName, IsExact(derivation)) is not { } builtIn)
        {
            context.Diagnostics.Unsupported(
                derivation.Steps.Count > 0 ? derivation.Steps[^1].Type : derivation.Base,
                $"The base type '{derivation.Base.QualifiedName}'"
            );
            return StandardTypes.String;
        }

        if (builtIn.ClrName != "string")
        {
            TypeUse scalar = IsSentinel1Time(derivation, builtIn) ? builtIn with { Expression = "XsdTypes.UtcDateTime" } : builtIn;
            return scalar.Then(bounds + restrictions);
        }

        TypeUse text = WithWhiteSpace(builtIn, derivation);
        return FacetBinder.Enumeration(derivation) is { } step && (isForProperty || _enums.ContainsKey(step.Type))
            ? BindEnum(step, text).Then(common)
            : text.Then(restrictions);
    }

    /// <summary>
    /// Recognises the timeType of Sentinel-1 by its name, and by a missionIdType in the same file. Its values have no zone, and only
    /// its documentation says that they are UTC.
    /// </summary>
    private static bool IsSentinel1Time(Derivation derivation, TypeUse builtIn) =>
        builtIn.ClrName == "DateTime"
        && derivation.Steps.Any(step =>
            step.Type is { Name: "timeType", Parent: XmlSchema schema }
            && schema.Items.OfType<XmlSchemaType>().Any(type => type.Name == "missionIdType")
        );

    private bool IsExact(Derivation derivation)
    {
        if (derivation.BuiltInName is not ("decimal" or "date" or "dateTime"))
        {
            return false;
        }

        TypeSetting? setting = context.Settings.Take(derivation.Steps.Select(step => Scope.NameOf(step.Type)), TypeAspect.Exact);
        return setting?.IsExact ?? context.Configuration.IsExact;
    }

    private TypeUse BindEnum(DerivationStep step, TypeUse text)
    {
        if (!_enums.TryGetValue(step.Type, out EnumModel? model))
        {
            model = CreateEnum(step, text);
            _enums[step.Type] = model;
        }

        string spellings = Literals.Strings(model.Members.Select(member => member.Text));
        return new TypeUse(model.Name, $"XsdTypes.Enumeration<{model.Name}>({text.Expression}, {spellings})") { Enum = model };
    }

    private EnumModel CreateEnum(DerivationStep step, TypeUse text)
    {
        string name = context.Names.OfEnum(step.Type);
        XmlSchemaEnumerationFacet[] values = [.. step.Facets.OfType<XmlSchemaEnumerationFacet>().DistinctBy(facet => facet.Value)];

        // A value that is already a valid member name has the first claim on that name.
        var pool = new NamePool();
        var memberNames = values
            .OrderBy(facet => Identifiers.EnumMember(facet.Value!) != facet.Value)
            .ToDictionary(facet => facet, facet => pool.Take(Identifiers.EnumMember(facet.Value!)));
        IEnumerable<EnumMember> members = values.Select(facet => new EnumMember(
            memberNames[facet],
            Normalised(facet.Value!, text),
            Documentation.Of(facet) ?? $"Written as {Literals.String(facet.Value!)}."
        ));
        string documentation =
            Documentation.Of(step.Type, step.Type.Parent as XmlSchemaAnnotated) ?? $"The values of {Scope.NameOf(step.Type).Name}.";
        return new EnumModel(name, documentation, [.. members]);
    }
}
