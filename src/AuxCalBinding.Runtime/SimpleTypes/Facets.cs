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
    public static SimpleType<T> AtLeast<T>(this SimpleType<T> type, string bound) => Bounded(type, "at least", bound, order => order >= 0);

    /// <summary>Applies maxInclusive.</summary>
    public static SimpleType<T> AtMost<T>(this SimpleType<T> type, string bound) => Bounded(type, "at most", bound, order => order <= 0);

    /// <summary>Applies minExclusive.</summary>
    public static SimpleType<T> Above<T>(this SimpleType<T> type, string bound) => Bounded(type, "more than", bound, order => order > 0);

    /// <summary>Applies maxExclusive.</summary>
    public static SimpleType<T> Below<T>(this SimpleType<T> type, string bound) => Bounded(type, "less than", bound, order => order < 0);

    /// <summary>Applies length, minLength and maxLength, which count the items of a list or the characters of text.</summary>
    public static SimpleType<T> WithLength<T>(this SimpleType<T> type, int least, int most)
    {
        string range =
            least == most ? $"{least}"
            : most == int.MaxValue ? $"at least {least}"
            : $"{least} to {most}";
        return new RestrictedType<T>(
            type,
            $"a length of {range}",
            (value, text) => type.LengthOf(value, text) is not { } length || (length >= least && length <= most)
        );
    }

    /// <summary>Applies totalDigits.</summary>
    public static SimpleType<T> WithTotalDigits<T>(this SimpleType<T> type, int most) =>
        WithDigits(type, Wording.Count(most, "digit"), number => number.Whole.Length + number.Fraction.Length <= most);

    /// <summary>Applies fractionDigits.</summary>
    public static SimpleType<T> WithFractionDigits<T>(this SimpleType<T> type, int most) =>
        WithDigits(type, Wording.Count(most, "decimal"), number => number.Fraction.Length <= most);

    /// <summary>Applies a pattern facet.</summary>
    public static SimpleType<T> WithPattern<T>(this SimpleType<T> type, string pattern)
    {
        var compiled = new XsdPattern(pattern);
        return new RestrictedType<T>(type, Matches(pattern), (_, text) => compiled.IsMatch(type.Normalise(text)))
        {
            Respell = value =>
                type.ItemSpellings(value) is { } items ? [compiled.Spell(items) ?? type.Spell(value)] : type.Spellings(value),
        };
    }

    /// <summary>
    /// Applies a pattern that is a .NET regular expression without anchors, for a schema whose patterns use syntax that XSD does not
    /// have.
    /// </summary>
    public static SimpleType<T> Matching<T>(this SimpleType<T> type, string pattern)
    {
        var expression = new Lazy<Regex>(() => Compile($@"\A(?:{pattern})\z"));
        return new RestrictedType<T>(type, Matches(pattern), (_, text) => expression.Value.IsMatch(type.Normalise(text)))
        {
            Respell = type.Spellings,
        };
    }

    /// <summary>Applies an enumeration facet to a type that is not bound to a C# enum.</summary>
    public static SimpleType<T> OneOf<T>(this SimpleType<T> type, params string[] values) =>
        Among(type, values, "one of " + Wording.OneLine(string.Join(", ", values)), XmlRules.Enumeration);

    /// <summary>Restricts a type to one fixed value.</summary>
    public static SimpleType<T> FixedTo<T>(this SimpleType<T> type, string value) =>
        Among(type, [value], Wording.Quote(value), XmlRules.FixedValue);

    /// <summary>
    /// Requires the text to be valid for <paramref name="narrower"/> too. It serves a restriction whose own C# type would differ from
    /// that of the property that it inherits.
    /// </summary>
    public static SimpleType<T> Within<T, TNarrower>(this SimpleType<T> type, SimpleType<TNarrower> narrower) =>
        new RestrictedType<T>(type, "", (_, text) => narrower.Parse(text, out TNarrower _) is not { Severity: Severity.Error }, narrower)
        {
            Respell = type.Spellings,
        };

    /// <summary>
    /// Returns the <see cref="ILexicalType.KeyOf"/> of a constant in the schema, where a qualified name is written as
    /// <c>{uri}name</c>.
    /// </summary>
    internal static string KeyOfConstant(this ILexicalType type, string text)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return type.KeyOf(Encoding.UTF8.GetBytes(text));
    }

    private static string Matches(string pattern) => $"text that matches {Wording.OneLine(pattern)}";

    private static RestrictedType<T> WithDigits<T>(SimpleType<T> type, string most, Func<XsdDecimal, bool> holds) =>
        new(type, $"at most {most}", (_, text) => !XsdDecimal.TryParse(type.Normalise(text), out XsdDecimal number) || holds(number));

    private static RestrictedType<T> Among<T>(SimpleType<T> type, string[] values, string expected, string rule)
    {
        var keys = new Lazy<HashSet<string>>(() => [.. values.Select(type.KeyOfConstant)]);
        return new RestrictedType<T>(type, expected, (_, text) => keys.Value.Contains(type.KeyOf(text)))
        {
            Rule = rule,

            // The schema's own spellings are tried too, because they may have a zone or digits that the C# value cannot hold.
            Respell = value => type.Spellings(value).Concat(values.Where(text => type.Matches(Encoding.UTF8.GetBytes(text), value))),
        };
    }

    private static RestrictedType<T> Bounded<T>(SimpleType<T> type, string relation, string bound, Func<int, bool> holds)
    {
        Func<T, ReadOnlySpan<byte>, int?> orderOf = type.OrderTo(bound);
        return new RestrictedType<T>(type, $"{relation} {bound}", (value, text) => orderOf(value, text) is { } order && holds(order));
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
