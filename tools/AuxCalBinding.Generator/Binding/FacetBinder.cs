using System.Globalization;
using System.Xml.Schema;

namespace AuxCalBinding.Generator;

/// <summary>Turns facets into calls that restrict a runtime type.</summary>
internal sealed class FacetBinder(DiagnosticList diagnostics)
{
    /// <summary>Patterns are alternatives within one step of a derivation, and all steps must hold.</summary>
    public string Patterns(Derivation derivation)
    {
        string implied = BuiltInTypes.PatternOf(derivation.BuiltInName) is { } pattern
            ? Matching([PatternTranslator.Translate(pattern)!])
            : "";
        return implied
            + string.Concat(
                derivation.Steps.Reverse().Select(step => Matching([.. step.Facets.OfType<XmlSchemaPatternFacet>().Select(Translate)]))
            );

        static string Matching(string[] alternatives) =>
            alternatives.Length == 0 ? "" : $".Matching({Literals.String(string.Join('|', alternatives))})";
    }

    public static string Bounds(Derivation derivation) =>
        Call<XmlSchemaMinInclusiveFacet>(derivation, "AtLeast")
        + Call<XmlSchemaMinExclusiveFacet>(derivation, "Above")
        + Call<XmlSchemaMaxInclusiveFacet>(derivation, "AtMost")
        + Call<XmlSchemaMaxExclusiveFacet>(derivation, "Below");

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
            ? $".OneOf({string.Join(", ", step.Facets.OfType<XmlSchemaEnumerationFacet>().Select(facet => Literals.String(facet.Value!)))})"
            : "";

    // A derived type can only tighten a facet, so the most derived one decides.
    private static string? ValueOf<TFacet>(Derivation derivation)
        where TFacet : XmlSchemaFacet => derivation.Facets.OfType<TFacet>().FirstOrDefault()?.Value?.Trim();

    private static string Call<TFacet>(Derivation derivation, string method)
        where TFacet : XmlSchemaFacet => ValueOf<TFacet>(derivation) is { } value ? $".{method}({Literals.String(value)})" : "";

    private static int? Size<TFacet>(Derivation derivation)
        where TFacet : XmlSchemaFacet =>
        ValueOf<TFacet>(derivation) is { } value ? (int)Math.Min(decimal.Parse(value, CultureInfo.InvariantCulture), int.MaxValue) : null;

    private string Translate(XmlSchemaPatternFacet facet)
    {
        string? translated = PatternTranslator.Translate(facet.Value!);
        if (translated is null)
        {
            diagnostics.Unsupported(facet, @"\I or \C inside the brackets of a pattern");
        }

        return translated ?? "";
    }
}
