using System.Text;
using System.Text.RegularExpressions;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: restricts a type by XSD facets. Bounds and values are given as the schema spells them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Facets
{
    /// <summary>Applies minInclusive.</summary>
    public static SimpleType<T> AtLeast<T>(this SimpleType<T> type, string bound) =>
        RestrictByBound(type, "at least", bound, order => order >= 0);

    /// <summary>Applies maxInclusive.</summary>
    public static SimpleType<T> AtMost<T>(this SimpleType<T> type, string bound) =>
        RestrictByBound(type, "at most", bound, order => order <= 0);

    /// <summary>Applies minExclusive.</summary>
    public static SimpleType<T> Above<T>(this SimpleType<T> type, string bound) =>
        RestrictByBound(type, "more than", bound, order => order > 0);

    /// <summary>Applies maxExclusive.</summary>
    public static SimpleType<T> Below<T>(this SimpleType<T> type, string bound) =>
        RestrictByBound(type, "less than", bound, order => order < 0);

    /// <summary>Applies length, minLength and maxLength, which count the items of a list or the characters of text.</summary>
    public static SimpleType<T> WithLength<T>(this SimpleType<T> type, int least, int most)
    {
        string range =
            least == most ? $"{least}"
            : most == int.MaxValue ? $"at least {least}"
            : $"{least} to {most}";
        return new RestrictedType<T>(type, $"a length of {range}", (value, text) =>
            type.GetLength(value, text) is not { } length || (length >= least && length <= most)
        );
    }

    /// <summary>Applies totalDigits.</summary>
    public static SimpleType<T> WithTotalDigits<T>(this SimpleType<T> type, int most) =>
        WithDigits(type, MessageText.FormatCount(most, "digit"), number => number.Whole.Length + number.Fraction.Length <= most);

    /// <summary>Applies fractionDigits.</summary>
    public static SimpleType<T> WithFractionDigits<T>(this SimpleType<T> type, int most) =>
        WithDigits(type, MessageText.FormatCount(most, "decimal"), number => number.Fraction.Length <= most);

    /// <summary>Applies a pattern facet.</summary>
    public static SimpleType<T> WithPattern<T>(this SimpleType<T> type, string pattern)
    {
        var compiled = new XsdPattern(pattern);
        return new RestrictedType<T>(type, DescribePattern(pattern), (_, text) => compiled.IsMatch(type.Normalize(text)))
        {
            AlternativeSpellings = value =>
                type.GetItemSpellings(value) is { } items
                    ? [compiled.FindMatchingSpelling(items) ?? type.FormatToString(value)]
                    : type.GetSpellings(value),
        };
    }

    /// <summary>
    /// Applies a pattern that is a .NET regular expression without anchors, for a schema whose patterns use syntax that XSD does not
    /// have.
    /// </summary>
    public static SimpleType<T> Matching<T>(this SimpleType<T> type, string pattern)
    {
        var expression = new Lazy<Regex>(() => Compile($@"\A(?:{pattern})\z"));
        return new RestrictedType<T>(type, DescribePattern(pattern), (_, text) => expression.Value.IsMatch(type.Normalize(text)))
        {
            AlternativeSpellings = type.GetSpellings,
        };
    }

    /// <summary>Applies an enumeration facet to a type that is not bound to a C# enum.</summary>
    public static SimpleType<T> OneOf<T>(this SimpleType<T> type, params string[] values) =>
        RestrictToValues(type, values, "one of " + MessageText.ToPrintableLine(string.Join(", ", values)), XmlRules.Enumeration);

    /// <summary>Restricts a type to one fixed value.</summary>
    public static SimpleType<T> FixedTo<T>(this SimpleType<T> type, string value) =>
        RestrictToValues(type, [value], MessageText.Quote(value), XmlRules.FixedValue);

    /// <summary>
    /// Requires the text to be valid for <paramref name="narrower"/> too. It serves a restriction whose own C# type would differ from
    /// that of the property that it inherits.
    /// </summary>
    public static SimpleType<T> Within<T, TNarrower>(this SimpleType<T> type, SimpleType<TNarrower> narrower) =>
        new RestrictedType<T>(type, "", (_, text) => narrower.Parse(text, out TNarrower _) is not { Severity: Severity.Error }, narrower)
        {
            AlternativeSpellings = type.GetSpellings,
        };

    /// <summary>
    /// Returns the <see cref="ILexicalType.GetValueKey"/> of a constant in the schema, where a qualified name is written as
    /// <c>{uri}name</c>.
    /// </summary>
    internal static string GetValueKeyOfConstant(this ILexicalType type, string text)
    {
        using var withoutPrefixes = new AmbientNamespaceScope(null);
        return type.GetValueKey(Encoding.UTF8.GetBytes(text));
    }

    private static string DescribePattern(string pattern) => $"text that matches {MessageText.ToPrintableLine(pattern)}";

    private static RestrictedType<T> WithDigits<T>(SimpleType<T> type, string maxDigits, Func<XsdDecimal, bool> isSatisfied) =>
        new(type, $"at most {maxDigits}", (_, text) =>
            !XsdDecimal.TryParse(type.Normalize(text), out XsdDecimal number) || isSatisfied(number)
        );

    private static RestrictedType<T> RestrictToValues<T>(SimpleType<T> type, string[] values, string expected, string rule)
    {
        var keys = new Lazy<HashSet<string>>(() => [.. values.Select(type.GetValueKeyOfConstant)]);
        return new RestrictedType<T>(type, expected, (_, text) => keys.Value.Contains(type.GetValueKey(text)))
        {
            Rule = rule,

            // The schema's own spellings are tried too, because they may have a zone or digits that the C# value cannot hold.
            AlternativeSpellings = value =>
                type.GetSpellings(value).Concat(values.Where(text => type.IsSpellingOf(Encoding.UTF8.GetBytes(text), value))),
        };
    }

    private static RestrictedType<T> RestrictByBound<T>(SimpleType<T> type, string relation, string bound, Func<int, bool> isSatisfied)
    {
        Func<T, ReadOnlySpan<byte>, int?> compareToBound = type.CreateBoundComparer(bound);
        return new RestrictedType<T>(type, $"{relation} {bound}", (value, text) =>
            compareToBound(value, text) is { } order && isSatisfied(order)
        );
    }

    // The non-backtracking engine takes linear time on any text. It refuses huge counted repetitions, which need the other engine.
    private static Regex Compile(string pattern)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (NotSupportedException)
        {
            return new Regex(pattern, RegexOptions.CultureInvariant);
        }
    }
}
