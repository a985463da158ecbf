using System.Text.RegularExpressions;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: restricts a type by XSD facets. Bounds and values are given as the schema spells them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Facets
{
    /// <summary>minInclusive.</summary>
    public static SimpleType<T> AtLeast<T>(this SimpleType<T> type, string bound) => Bounded(type, "at least", bound, order => order >= 0);

    /// <summary>maxInclusive.</summary>
    public static SimpleType<T> AtMost<T>(this SimpleType<T> type, string bound) => Bounded(type, "at most", bound, order => order <= 0);

    /// <summary>minExclusive.</summary>
    public static SimpleType<T> Above<T>(this SimpleType<T> type, string bound) => Bounded(type, "more than", bound, order => order > 0);

    /// <summary>maxExclusive.</summary>
    public static SimpleType<T> Below<T>(this SimpleType<T> type, string bound) => Bounded(type, "less than", bound, order => order < 0);

    /// <summary>length, minLength and maxLength: the items of a list, or the characters of text.</summary>
    public static SimpleType<T> WithLength<T>(this SimpleType<T> type, int least, int most)
    {
        string range =
            least == most ? $"{least}"
            : most == int.MaxValue ? $"at least {least}"
            : $"{least} to {most}";
        return new RestrictedType<T>(
            type,
            $"a length of {range}",
            (value, text) =>
            {
                int length = type.CountOf(value) is >= 0 and int items ? items : type.Normalise(text).EnumerateRunes().Count();
                return length >= least && length <= most;
            }
        );
    }

    /// <summary>totalDigits.</summary>
    public static SimpleType<T> WithTotalDigits<T>(this SimpleType<T> type, int most) =>
        new RestrictedType<T>(
            type,
            $"at most {Wording.Count(most, "digit")}",
            (_, text) => DecimalType.Digits(type.Normalise(text)) is var (whole, fraction) && whole.Length + fraction.Length <= most
        );

    /// <summary>fractionDigits.</summary>
    public static SimpleType<T> WithFractionDigits<T>(this SimpleType<T> type, int most) =>
        new RestrictedType<T>(
            type,
            $"at most {Wording.Count(most, "decimal")}",
            (_, text) => DecimalType.Digits(type.Normalise(text)).Fraction.Length <= most
        );

    /// <summary>pattern, translated to a .NET expression without anchors.</summary>
    public static SimpleType<T> Matching<T>(this SimpleType<T> type, string pattern)
    {
        var expression = new Lazy<Regex>(() => Compile($@"\A(?:{pattern})\z"));
        return new RestrictedType<T>(
            type,
            $"text that matches {Wording.OneLine(pattern)}",
            (_, text) => expression.Value.IsMatch(type.Normalise(text))
        );
    }

    /// <summary>enumeration, for a type that is not bound to an enum.</summary>
    public static SimpleType<T> OneOf<T>(this SimpleType<T> type, params string[] values) =>
        Among(type, values, "one of " + Wording.OneLine(string.Join(", ", values)), XmlRules.Enumeration);

    /// <summary>An element's fixed value.</summary>
    public static SimpleType<T> FixedTo<T>(this SimpleType<T> type, string value) =>
        Among(type, [value], Wording.Quote(value), XmlRules.FixedValue);

    private static RestrictedType<T> Among<T>(SimpleType<T> type, string[] values, string expected, string rule)
    {
        T[] allowed = Array.ConvertAll(values, type.ValueOf);
        return new RestrictedType<T>(type, expected, (value, _) => allowed.Any(other => type.Same(value, other) || Equals(value, other)))
        {
            Rule = rule,
        };
    }

    private static RestrictedType<T> Bounded<T>(SimpleType<T> type, string relation, string bound, Func<int, bool> holds)
    {
        T limit = type.ValueOf(bound);
        return new RestrictedType<T>(
            type,
            $"{relation} {bound}",
            (value, _) => value is not double.NaN && holds(Comparer<T>.Default.Compare(value, limit))
        );
    }

    // Without backtracking no text can make a pattern slow. That engine refuses only huge counted repetitions.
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
