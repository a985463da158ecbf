using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>Describes the facets of a simple type for a doc comment, by their names in XML Schema.</summary>
internal static class FacetDocumentation
{
    private const int MaxEnumerationValues = 20;

    /// <summary>Describes the facets of a child that is bound to simple values. Returns null for any other, or if there are none.</summary>
    public static string? Describe(LeafParticle leaf, BoundType bound) =>
        leaf is ElementParticle element && bound.IsSimpleValue ? Describe(element.Type, bound) : null;

    /// <summary>Describes the facets of a simple type or of simple content, or returns null if there are none.</summary>
    public static string? Describe(XmlSchemaType type, BoundType bound)
    {
        var derivation = SimpleTypeDerivation.Trace(type);
        bool isEnum = (bound.ItemType ?? bound).Enum is not null;
        List<string> sentences = DescribeParts(derivation, "Facets", isEnum);
        return sentences.Count == 0 ? null : EscapeLineBreaks(string.Join(' ', sentences));
    }

    // Gives one sentence for the type itself, and one for its item type or for each of its member types.
    private static List<string> DescribeParts(SimpleTypeDerivation derivation, string label, bool isEnum)
    {
        // The members of an enum already show its enumeration.
        string[] facets =
        [
            .. DescribeLimits(derivation),
            .. DescribePatterns(derivation),
            .. isEnum ? [] : DescribeEnumeration(derivation),
        ];
        List<string> sentences = facets.Length == 0 ? [] : [$"{label}: {string.Join("; ", facets)}."];
        if (derivation.ListItemType is { } itemType)
        {
            sentences.AddRange(DescribeParts(SimpleTypeDerivation.Trace(itemType), $"{label} of each item", isEnum));
        }

        foreach (SimpleTypeDerivation member in (derivation.UnionMembers ?? []).Select(SimpleTypeDerivation.Trace))
        {
            sentences.AddRange(DescribeParts(member, $"{label} of the union's {member.BuiltInName ?? "list"} member", isEnum: false));
        }

        return sentences;
    }

    // A derived type can only tighten a facet, so the most derived one of each kind decides.
    private static IEnumerable<string> DescribeLimits(SimpleTypeDerivation derivation) =>
        derivation
            .Facets.Where(facet => GetLimitName(facet) is not null)
            .DistinctBy(GetLimitName)
            .Select(facet => $"{GetLimitName(facet)} {facet.Value?.Trim()}");

    // A value must match one pattern of every derivation step that has any.
    private static IEnumerable<string> DescribePatterns(SimpleTypeDerivation derivation) =>
        derivation
            .Steps.Select(step => step.Facets.OfType<XmlSchemaPatternFacet>().Select(Quote).ToList())
            .Where(patterns => patterns.Count > 0)
            .Select(patterns => $"pattern {string.Join(" or ", patterns)}");

    private static string[] DescribeEnumeration(SimpleTypeDerivation derivation)
    {
        if (FacetFormatter.FindEnumerationStep(derivation) is not { } step)
        {
            return [];
        }

        string[] values = [.. step.Facets.OfType<XmlSchemaEnumerationFacet>().Select(Quote)];
        string rest = values.Length > MaxEnumerationValues ? $" and {values.Length - MaxEnumerationValues} more" : "";
        return [$"enumeration {string.Join(", ", values.Take(MaxEnumerationValues))}{rest}"];
    }

    private static string Quote(XmlSchemaFacet facet) => $"\"{facet.Value}\"";

    private static string? GetLimitName(XmlSchemaFacet facet) =>
        facet switch
        {
            XmlSchemaMinInclusiveFacet => "minInclusive",
            XmlSchemaMinExclusiveFacet => "minExclusive",
            XmlSchemaMaxInclusiveFacet => "maxInclusive",
            XmlSchemaMaxExclusiveFacet => "maxExclusive",
            XmlSchemaLengthFacet => "length",
            XmlSchemaMinLengthFacet => "minLength",
            XmlSchemaMaxLengthFacet => "maxLength",
            XmlSchemaTotalDigitsFacet => "totalDigits",
            XmlSchemaFractionDigitsFacet => "fractionDigits",
            XmlSchemaWhiteSpaceFacet => "whiteSpace",
            _ => null,
        };

    // C# ends a comment at several characters besides CR and LF, and a pattern or an enumeration value may contain any of them.
    private static string EscapeLineBreaks(string text) =>
        string.Concat(
            text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? $"\\u{(int)letter:X4}" : $"{letter}")
        );
}
