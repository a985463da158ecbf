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
internal sealed class FacetBinder(DiagnosticList diagnostics)
{
    /// <summary>Formats one call for each derivation step that has patterns. A value must match one pattern of every such step.</summary>
    public string Patterns(Derivation derivation) =>
        string.Concat(derivation.Steps.Reverse().Select(step => Pattern([.. step.Facets.OfType<XmlSchemaPatternFacet>()])));

    /// <summary>Formats the minimum and maximum facets.</summary>
    public string Bounds(Derivation derivation) =>
        Bound<XmlSchemaMinInclusiveFacet>(derivation, "AtLeast")
        + Bound<XmlSchemaMinExclusiveFacet>(derivation, "Above")
        + Bound<XmlSchemaMaxInclusiveFacet>(derivation, "AtMost")
        + Bound<XmlSchemaMaxExclusiveFacet>(derivation, "Below");

    /// <summary>
    /// Reports a default, fixed or bound value that is invalid for its built-in type. System.Xml.Schema accepts a few such values,
    /// and the generated code would fail on them at run time.
    /// </summary>
    public void CheckConstant(string text, Derivation derivation, XmlSchemaObject at)
    {
        if (
            BuiltInTypes.Find(derivation.BuiltInName ?? "")?.Type is ILexicalType type
            && type.Check(Encoding.UTF8.GetBytes(text)) is { IsFatal: true } fault
        )
        {
            diagnostics.Add(DiagnosticCode.InvalidSchema, at, $"The value is not a valid xs:{derivation.BuiltInName}: {fault.Text}.");
        }
    }

    /// <summary>Formats the facets for the length and for the number of digits.</summary>
    public static string Sizes(Derivation derivation)
    {
        int? exact = Size<XmlSchemaLengthFacet>(derivation);
        int? least = exact ?? Size<XmlSchemaMinLengthFacet>(derivation);
        int? most = exact ?? Size<XmlSchemaMaxLengthFacet>(derivation);
        string calls = (least ?? most) is null ? "" : $".WithLength({least ?? 0}, {Literals.Count(most ?? int.MaxValue)})";
        if (Size<XmlSchemaTotalDigitsFacet>(derivation) is { } total)
        {
            calls += $".WithTotalDigits({total})";
        }

        if (Size<XmlSchemaFractionDigitsFacet>(derivation) is { } fraction)
        {
            calls += $".WithFractionDigits({fraction})";
        }

        return calls;
    }

    /// <summary>Finds the most derived step that has enumeration facets.</summary>
    public static DerivationStep? Enumeration(Derivation derivation) =>
        derivation.Steps.FirstOrDefault(step => step.Facets.Any(facet => facet is XmlSchemaEnumerationFacet));

    /// <summary>Formats the enumeration facets, for a type that is not bound to a C# enum.</summary>
    public static string OneOf(Derivation derivation)
    {
        if (Enumeration(derivation) is not { } step)
        {
            return "";
        }

        IEnumerable<string> values = step
            .Facets.OfType<XmlSchemaEnumerationFacet>()
            .Select(facet => Scope.Constant(facet.Value, step.Type, facet)!);
        return $".OneOf({Literals.Strings(values)})";
    }

    // A derived type can only tighten a facet, so the most derived one decides.
    private static string? ValueOf<TFacet>(Derivation derivation)
        where TFacet : XmlSchemaFacet => derivation.Facets.OfType<TFacet>().FirstOrDefault()?.Value?.Trim();

    private static int? Size<TFacet>(Derivation derivation)
        where TFacet : XmlSchemaFacet =>
        ValueOf<TFacet>(derivation) is { } value ? (int)Math.Min(decimal.Parse(value, CultureInfo.InvariantCulture), int.MaxValue) : null;

    private string Bound<TFacet>(Derivation derivation, string method)
        where TFacet : XmlSchemaFacet
    {
        if (ValueOf<TFacet>(derivation) is not { } value)
        {
            return "";
        }

        TFacet facet = derivation.Facets.OfType<TFacet>().First();
        CheckConstant(value, derivation, facet);
        TypeUse? builtIn = StandardTypes.Find(derivation.BuiltInName);
        bool isUnordered = builtIn is { ClrName: "string" or "bool" or Known.Linq + "XName" } or { Kind: TypeKind.Array };
        bool isListOrUnion = derivation.BuiltInName is null;
        if (isListOrUnion || isUnordered)
        {
            diagnostics.Add(DiagnosticCode.InvalidSchema, facet, "Only numbers, dates, times and durations can have a bound.");
        }

        return $".{method}({Literals.String(value)})";
    }

    private string Pattern(XmlSchemaPatternFacet[] alternatives)
    {
        if (alternatives.Length == 0)
        {
            return "";
        }

        // The runtime matches XSD patterns itself. A pattern in .NET's syntax is matched by Regex instead.
        return alternatives.All(facet => PatternShield.IsXsdPattern(facet.Value!))
            ? $".WithPattern({Literals.String(string.Join('|', alternatives.Select(facet => facet.Value)))})"
            : $".Matching({Literals.String(string.Join('|', alternatives.Select(Translate)))})";
    }

    private string Translate(XmlSchemaPatternFacet facet)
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
        diagnostics.Add(DiagnosticCode.InvalidSchema, facet, $"The pattern is not a valid XSD or .NET regular expression. {reason}");
}
