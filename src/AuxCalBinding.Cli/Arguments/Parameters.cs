using System.CommandLine.Parsing;
using System.Globalization;

namespace AuxCalBinding.Cli;

/// <summary>Makes arguments and options whose values are parsed alike in every command, whatever the culture.</summary>
internal static class Parameters
{
    public const string StandardStream = "-";

    private static readonly string[] TimeFormats =
    [
        "yyyyMMdd'T'HHmmssK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd",
    ];

    public static Argument<string> Path(string name, string description) =>
        WithoutOptions(new Argument<string>(name) { Description = description });

    public static Argument<string[]> Several(string name, string description) =>
        WithoutOptions(new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore });

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Flag("--json", "Print JSON.");

    public static Option<bool> AllowErrors() => Flag("--allow-errors", "Write the result even if it is not compliant.");

    public static Option<string> Output(string valueName, string description) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = valueName,
            Required = true,
        };

    public static Option<DateTime?> Time(string name, string description) =>
        Parsed(
            name,
            "TIME",
            description,
            "a time such as 2021-01-19T03:16:53 or 20210119T031653",
            text =>
                DateTime.TryParseExact(
                    text.ToUpperInvariant(),
                    TimeFormats,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
                    out DateTime time
                )
                    ? time
                    : (DateTime?)null
        );

    public static Option<int?> Whole(string name, int least, string description) =>
        Parsed(
            name,
            "N",
            description,
            $"a whole number from {least} to {int.MaxValue}",
            text =>
                int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= least ? number : (int?)null
        );

    public static Option<T?> Choice<T>(string name, string valueName, string description)
        where T : struct, Enum => Parsed(name, valueName, description, OneOf<T>(), ParseName<T>);

    /// <summary>An option that may be repeated, or list its values with commas.</summary>
    public static Option<T[]> Choices<T>(string name, string valueName, string description, params string[] aliases)
        where T : struct, Enum =>
        new(name, aliases)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
                [
                    .. result
                        .Tokens.SelectMany(token => token.Value.Split(','))
                        .Select(text => (ParseName<T>(text) ?? Refuse<T>(result, name, text, OneOf<T>())).GetValueOrDefault()),
                ],
        };

    public static Option<T?> Parsed<T>(string name, string valueName, string description, string expected, Func<string, T?> parse)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => parse(result.Tokens[0].Value) ?? Refuse<T>(result, name, result.Tokens[0].Value, expected),
        };

    public static Option<T> Required<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    // Enum.TryParse would also take numbers and lists.
    private static T? ParseName<T>(string text)
        where T : struct, Enum =>
        Array.Find(Enum.GetNames<T>(), name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is { } known
            ? Enum.Parse<T>(known)
            : null;

    private static string OneOf<T>()
        where T : struct, Enum => "one of " + string.Join(", ", Enum.GetNames<T>());

    private static T? Refuse<T>(ArgumentResult result, string name, string text, string expected)
        where T : struct
    {
        result.AddError($"{name}: found '{text}', expected {expected}");
        return null;
    }

    // The parser would take a misspelled option for a path.
    private static Argument<T> WithoutOptions<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            foreach (Token token in result.Tokens.Where(token => token.Value is "" or ['-', _, ..] && !System.IO.Path.Exists(token.Value)))
            {
                result.AddError(token.Value.Length == 0 ? $"{argument.Name} is empty" : $"there is no option '{token.Value}'");
            }
        });
        return argument;
    }
}
