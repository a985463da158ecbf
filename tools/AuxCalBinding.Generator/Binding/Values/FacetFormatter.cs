using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Schema;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// Formats XSD facets as the chained C# calls, such as <c>.WithLength(1, 8)</c>, that restrict a simple type of the runtime.
/// </summary>
internal sealed class FacetFormatter(GeneratorDiagnosticList diagnostics)
{
    /// <summary>Formats one call for each derivation step that has patterns. A value must match one pattern of every such step.</summary>
    public string FormatPatterns(SimpleTypeDerivation derivation) =>
        string.Concat(derivation.Steps.Reverse().Select(step => FormatAlternatives([.. step.Facets.OfType<XmlSchemaPatternFacet>()])));

    /// <summary>Formats the minimum and maximum facets.</summary>
    public string FormatBounds(SimpleTypeDerivation derivation) =>
        FormatBound<XmlSchemaMinInclusiveFacet>(derivation, "AtLeast")
        + FormatBound<XmlSchemaMinExclusiveFacet>(derivation, "Above")
        + FormatBound<XmlSchemaMaxInclusiveFacet>(derivation, "AtMost")
        + FormatBound<XmlSchemaMaxExclusiveFacet>(derivation, "Below");

    /// <summary>
    /// Reports a default, fixed or bound value that is invalid for its built-in type. System.Xml.Schema accepts a few such values,
    /// and the generated code would fail on them at run time.
    /// </summary>
    public void ValidateConstant(string text, SimpleTypeDerivation derivation, XmlSchemaObject location)
    {
        if (
            BuiltInTypes.Find(derivation.BuiltInName ?? "")?.Type is ILexicalType type
            && type.ValidateText(Encoding.UTF8.GetBytes(text)) is { IsFatal: true } error
        )
        {
            diagnostics.Add(
                GeneratorErrorCode.InvalidSchema,
                location,
                $"The value is not a valid xs:{derivation.BuiltInName}: {error.Message}."
            );
        }
    }

    /// <summary>Formats the facets for the length and for the number of digits.</summary>
    public static string FormatLengthAndDigits(SimpleTypeDerivation derivation)
    {
        int? exactLength = FindCount<XmlSchemaLengthFacet>(derivation);
        int? minLength = exactLength ?? FindCount<XmlSchemaMinLengthFacet>(derivation);
        int? maxLength = exactLength ?? FindCount<XmlSchemaMaxLengthFacet>(derivation);
        string calls = (minLength ?? maxLength) is null
            ? ""
            : $".WithLength({minLength ?? 0}, {CSharpLiterals.FormatCount(maxLength ?? int.MaxValue)})";
        if (FindCount<XmlSchemaTotalDigitsFacet>(derivation) is { } total)
        {
            calls += $".WithTotalDigits({total})";
        }

        if (FindCount<XmlSchemaFractionDigitsFacet>(derivation) is { } fraction)
        {
            calls += $".WithFractionDigits({fraction})";
        }

        return calls;
    }

    /// <summary>Finds the most derived step that has enumeration facets.</summary>
    public static DerivationStep? FindEnumerationStep(SimpleTypeDerivation derivation) =>
        derivation.Steps.FirstOrDefault(step => step.Facets.Any(facet => facet is XmlSchemaEnumerationFacet));

    /// <summary>Formats the enumeration facets, for a type that is not bound to a C# enum.</summary>
    public static string FormatEnumeration(SimpleTypeDerivation derivation)
    {
        if (FindEnumerationStep(derivation) is not { } step)
        {
            return "";
        }

        IEnumerable<string> values = step
            .Facets.OfType<XmlSchemaEnumerationFacet>()
            .Select(facet => SchemaScope.ExpandQualifiedNames(facet.Value, step.Type, facet)!);
        return $".OneOf({CSharpLiterals.FormatStrings(values)})";
    }

    // A derived type can only tighten a facet, so the most derived one decides.
    private static string? FindValue<TFacet>(SimpleTypeDerivation derivation)
        where TFacet : XmlSchemaFacet => derivation.Facets.OfType<TFacet>().FirstOrDefault()?.Value?.Trim();

    private static int? FindCount<TFacet>(SimpleTypeDerivation derivation)
        where TFacet : XmlSchemaFacet =>
        FindValue<TFacet>(derivation) is { } value ? (int)Math.Min(decimal.Parse(value, CultureInfo.InvariantCulture), int.MaxValue) : null;

    private string FormatBound<TFacet>(SimpleTypeDerivation derivation, string method)
        where TFacet : XmlSchemaFacet
    {
        if (FindValue<TFacet>(derivation) is not { } value)
        {
            return "";
        }

        TFacet facet = derivation.Facets.OfType<TFacet>().First();
        ValidateConstant(value, derivation, facet);
        BoundType? builtIn = BuiltInBindings.Find(derivation.BuiltInName);
        bool isUnordered = builtIn is { ClrName: "string" or "bool" or KnownNamespaces.XmlLinq + "XName" } or { Kind: BoundTypeKind.Array };
        bool isListOrUnion = derivation.BuiltInName is null;
        if (isListOrUnion || isUnordered)
        {
            diagnostics.Add(GeneratorErrorCode.InvalidSchema, facet, "Only numbers, dates, times and durations can have a bound.");
        }

        return $".{method}({CSharpLiterals.FormatString(value)})";
    }

    private string FormatAlternatives(XmlSchemaPatternFacet[] alternatives)
    {
        if (alternatives.Length == 0)
        {
            return "";
        }

        // The runtime matches XSD patterns itself. A pattern in .NET's syntax is matched by Regex instead.
        return alternatives.All(facet => PatternFacetHider.IsXsdPattern(facet.Value!))
            ? $".WithPattern({CSharpLiterals.FormatString(string.Join('|', alternatives.Select(facet => facet.Value)))})"
            : $".Matching({CSharpLiterals.FormatString(string.Join('|', alternatives.Select(TranslateToRegex)))})";
    }

    private string TranslateToRegex(XmlSchemaPatternFacet facet)
    {
        string? translated = PatternTranslator.Translate(facet.Value!);
        if (translated is null)
        {
            ReportInvalidPattern(facet, @"It has \I or \C inside brackets.");
            return "";
        }

        try
        {
            // The Regex is constructed only to check the syntax.
            return new Regex(translated).ToString();
        }
        catch (ArgumentException failure)
        {
            ReportInvalidPattern(facet, failure.Message);
            return "";
        }
    }

    private void ReportInvalidPattern(XmlSchemaPatternFacet facet, string reason) =>
        diagnostics.Add(GeneratorErrorCode.InvalidSchema, facet, $"The pattern is not a valid XSD or .NET regular expression. {reason}");
}
