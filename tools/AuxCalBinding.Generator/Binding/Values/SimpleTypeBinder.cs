using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>Decides the C# type of text: a built-in, an enum, an array, or whatever an adapter makes of it.</summary>
internal sealed class SimpleTypeBinder(BindingContext context, SharedTypeTable shared)
{
    private readonly Dictionary<XmlSchemaType, EnumModel> _enums = [];
    private readonly Dictionary<(XmlSchemaType, bool), TypeUse> _bound = [];
    private readonly FacetBinder _facets = new(context.Diagnostics);

    public IEnumerable<EnumModel> Enums => _enums.Values;

    /// <summary>The built-in types that the types so far rest on.</summary>
    public HashSet<string> BuiltInsUsed { get; } = [];

    /// <summary>The type of a property.</summary>
    /// <param name="type">A simple type, or a complex one with simple content.</param>
    public TypeUse Bind(XmlSchemaType type) => Bind(type, isForProperty: true);

    /// <summary>A type that only judges text, so that it needs no adapter and no enum of its own.</summary>
    public TypeUse Judge(XmlSchemaType type) => Bind(type, isForProperty: false);

    /// <summary>For a restriction: keeps the C# type of an inherited property, and demands what the narrower type does.</summary>
    public TypeUse Narrow(TypeUse inherited, XmlSchemaType narrower)
    {
        TypeUse judge = Judge(narrower);
        return judge.ClrName == inherited.ClrName ? judge : shared.Share(inherited.Then($".Within({judge.Expression})"), NameOf(narrower));
    }

    public TypeUse Fix(TypeUse type, string? only, string name) =>
        only is null ? type : shared.Share(type.Then($".FixedTo({Literals.String(only)})"), name);

    /// <summary>The C# expression for a default or fixed value.</summary>
    public string Constant(TypeUse bound, string text, DeclaredAttribute attribute)
    {
        _facets.CheckConstant(text, Derivation.Of(attribute.Type), attribute.Source);
        return Literals.Value(bound, text, context.ClassNamespace);
    }

    private static string NameOf(XmlSchemaType type) => (type.IsBuiltIn() ? type.QualifiedName : Scope.NameOf(type)).Name;

    private static TypeUse WithWhiteSpace(TypeUse text, Derivation derivation) =>
        derivation.Facets.OfType<XmlSchemaWhiteSpaceFacet>().FirstOrDefault()?.Value?.Trim() switch
        {
            _ when text != StandardTypes.String && text != StandardTypes.NormalizedString => text,
            "collapse" => StandardTypes.Token,
            "replace" => StandardTypes.NormalizedString,
            _ => text,
        };

    private static string Normalised(string value, TypeUse text) =>
        text == StandardTypes.String ? value
        : text == StandardTypes.NormalizedString ? value.Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' ')
        : StringType.Collapse(value);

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
        return _bound[(type, isForProperty)] = shared.Share(bound, bound.Enum?.Name ?? NameOf(type));
    }

    private TypeSetting? FindAdapter(XmlSchemaType type, Derivation derivation)
    {
        XmlQualifiedName[] typeNames = [.. derivation.Steps.Select(step => Scope.NameOf(step.Type))];
        if (context.Settings.Take(typeNames, TypeAspect.Adapter) is { } configured)
        {
            return configured;
        }

        // An xs:list says itself what it holds, except that its numbers come in pairs.
        TypeSetting? known = typeNames
            .Select(name => context.Schema.WrittenNames.GetValueOrDefault(name, name))
            .Select(ConfigurationReader.Sentinel1Defaults.FindType)
            .FirstOrDefault(setting => setting is not null);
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
            // Single precision only matters where values are compared, and a list of doubles is read much faster.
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
            return (IsSentinel1Time(derivation, builtIn) ? builtIn with { Expression = "XsdTypes.UtcDateTime" } : builtIn).Then(
                bounds + restrictions
            );
        }

        TypeUse text = WithWhiteSpace(builtIn, derivation);
        return FacetBinder.Enumeration(derivation) is { } step && (isForProperty || _enums.ContainsKey(step.Type))
            ? BindEnum(step, text).Then(common)
            : text.Then(restrictions);
    }

    // Only its documentation says that it is UTC, so it is told by its name and by the company that it keeps.
    private static bool IsSentinel1Time(Derivation derivation, TypeUse builtIn) =>
        builtIn.ClrName == "DateTime"
        && derivation.Steps.Any(step =>
            step.Type is { Name: "timeType", Parent: XmlSchema schema }
            && schema.Items.OfType<XmlSchemaType>().Any(type => type.Name == "missionIdType")
        );

    private bool IsExact(Derivation derivation) =>
        derivation.BuiltInName is "decimal" or "date" or "dateTime"
        && (
            context.Settings.Take(derivation.Steps.Select(step => Scope.NameOf(step.Type)), TypeAspect.Exact)?.IsExact
            ?? context.Configuration.IsExact
        );

    private TypeUse BindEnum(DerivationStep step, TypeUse text)
    {
        if (!_enums.TryGetValue(step.Type, out EnumModel? model))
        {
            string name = context.Names.OfEnum(step.Type);
            XmlSchemaEnumerationFacet[] values = [.. step.Facets.OfType<XmlSchemaEnumerationFacet>().DistinctBy(facet => facet.Value)];

            // A value that is a C# name as it stands has the first claim to that name.
            var pool = new NamePool();
            var memberNames = values
                .OrderBy(facet => Identifiers.EnumMember(facet.Value!) != facet.Value)
                .ToDictionary(facet => facet, facet => pool.Take(Identifiers.EnumMember(facet.Value!)));
            string documentation = Documentation.Of(step.Type, step.Type.Parent as XmlSchemaAnnotated)
                ?? $"The values of {Scope.NameOf(step.Type).Name}.";
            _enums[step.Type] = model = new EnumModel(
                name,
                documentation,
                [
                    .. values.Select(facet => new EnumMember(
                        memberNames[facet],
                        Normalised(facet.Value!, text),
                        Documentation.Of(facet) ?? $"Written as {Literals.String(facet.Value!)}."
                    )),
                ]
            );
        }

        string spellings = Literals.Strings(model.Members.Select(member => member.Text));
        return new TypeUse(model.Name, $"XsdTypes.Enumeration<{model.Name}>({text.Expression}, {spellings})") { Enum = model };
    }
}
