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

/// <summary>Turns facets into calls that restrict a runtime type.</summary>
internal sealed class FacetBinder(DiagnosticList diagnostics)
{
    /// <summary>Patterns are alternatives within one step of a derivation, and all steps must hold.</summary>
    public string Patterns(Derivation derivation) =>
        string.Concat(derivation.Steps.Reverse().Select(step => Pattern([.. step.Facets.OfType<XmlSchemaPatternFacet>()])));

    public string Bounds(Derivation derivation) =>
        Bound<XmlSchemaMinInclusiveFacet>(derivation, "AtLeast")
        + Bound<XmlSchemaMinExclusiveFacet>(derivation, "Above")
        + Bound<XmlSchemaMaxInclusiveFacet>(derivation, "AtMost")
        + Bound<XmlSchemaMaxExclusiveFacet>(derivation, "Below");

    /// <summary>System.Xml.Schema accepts a few constants that XSD does not, and generated code would fail on them.</summary>
    public void CheckConstant(string text, Derivation derivation, XmlSchemaObject at)
    {
        if (
            BuiltInTypes.Find(derivation.BuiltInName ?? "")?.Type is ILexicalType type
            && type.Check(Encoding.UTF8.GetBytes(text)) is { IsFatal: true } fault
        )
        {
            diagnostics.Add(DiagnosticCode.InvalidSchema, at, $"The value is no xs:{derivation.BuiltInName}: {fault.Text}.");
        }
    }

    public static string Sizes(Derivation derivation)
    {
        int? exact = Size<XmlSchemaLengthFacet>(derivation);
        int? least = exact ?? Size<XmlSchemaMinLengthFacet>(derivation);
        int? most = exact ?? Size<XmlSchemaMaxLengthFacet>(derivation);
        return ((least ?? most) is null ? "" : $".WithLength({least ?? 0}, {Literals.Count(most ?? int.MaxValue)})")
            + (Size<XmlSchemaTotalDigitsFacet>(derivation) is { } total ? $".WithTotalDigits({total})" : "")
            + (Size<XmlSchemaFractionDigitsFacet>(derivation) is { } fraction ? $".WithFractionDigits({fraction})" : "");
    }

    public static DerivationStep? Enumeration(Derivation derivation) =>
        derivation.Steps.FirstOrDefault(step => step.Facets.Any(facet => facet is XmlSchemaEnumerationFacet));

    public static string OneOf(Derivation derivation) =>
        Enumeration(derivation) is { } step
            ? $".OneOf({string.Join(", ", step.Facets.OfType<XmlSchemaEnumerationFacet>().Select(facet => Literals.String(Scope.Constant(facet.Value, step.Type, facet)!)))})"
            : "";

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
        if (
            derivation.BuiltInName is null
            || StandardTypes.Find(derivation.BuiltInName)
                is { ClrName: "string" or "bool" or Known.Linq + "XName" }
                    or { Kind: TypeKind.Array }
        )
        {
            diagnostics.Add(DiagnosticCode.InvalidSchema, facet, "Only numbers, dates, times and durations can have a bound.");
        }

        return $".{method}({Literals.String(value)})";
    }

    private string Pattern(XmlSchemaPatternFacet[] alternatives) =>
        alternatives.Length == 0 ? ""
        : alternatives.All(facet => PatternShield.IsXsdPattern(facet.Value!))
            ? $".WithPattern({Literals.String(string.Join('|', alternatives.Select(facet => facet.Value)))})"
        : $".Matching({Literals.String(string.Join('|', alternatives.Select(Translate)))})";

    private string Translate(XmlSchemaPatternFacet facet)
    {
        try
        {
            return new Regex(
                PatternTranslator.Translate(facet.Value!) ?? throw new ArgumentException(@"It has \I or \C inside brackets.")
            ).ToString();
        }
        catch (ArgumentException refusal)
        {
            diagnostics.Add(DiagnosticCode.InvalidSchema, facet, $"The pattern is neither one of XSD nor one of .NET. {refusal.Message}");
            return "";
        }
    }
}
