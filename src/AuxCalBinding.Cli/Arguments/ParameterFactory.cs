using System.CommandLine.Parsing;
using System.Globalization;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>
/// Creates the arguments and options of the commands, so that every command parses a kind of value in the same way, in any culture.
/// </summary>
internal static class ParameterFactory
{
    /// <summary>The only option whose value is free text, which may begin with dashes or contain wildcards.</summary>
    public const string DescriptionOptionName = "--description";

    private static readonly string[] TimeFormats =
    [
        "yyyyMMdd'T'HHmmssK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd",
    ];

    /// <summary>Creates a positional argument that takes one path.</summary>
    public static Argument<string> PathArgument(string name, string description) =>
        RejectOptionsAndEmptyValues(new Argument<string>(name) { Description = description });

    /// <summary>Creates a positional argument that takes one or more values.</summary>
    public static Argument<string[]> ListArgument(string name, string description) =>
        RejectOptionsAndEmptyValues(new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore });

    /// <summary>Creates an option that takes no value.</summary>
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> JsonFlag() => Flag("--json", "Print JSON.");

    public static Option<bool> StrictWriteFlag() => Flag("--strict", "Write nothing if writing would give a warning.");

    public static Option<bool> ZipFlag() => Flag("--zip", "Write a .SAFE.zip rather than a .SAFE folder.");

    public static Option<bool> OverwriteFlag() => Flag("--overwrite", "Replace an earlier output of the same product.");

    public static Option<string> TextOption(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    /// <summary>Creates <c>--like</c>, which names a product whose XML text and package serve as a template.</summary>
    public static Option<string> LikeOption(string description) => TextOption("--like", "PRODUCT", description);

    /// <summary>Creates <c>--ignore</c>, which may be repeated. The library parses its values.</summary>
    public static Option<string[]> IgnoreOption(string description) =>
        new("--ignore")
        {
            HelpName = "RULE[:SCOPE]",
            Description = $"{description} SCOPE is a mode, a swath, a record such as \"WV2 HH\", or an element. It may be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    /// <summary>Creates <c>--output</c>, or <c>-o</c>, as a required option.</summary>
    public static Option<string> OutputOption(string valueName, string description) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = valueName,
            Required = true,
        };

    /// <summary>Creates an option that takes a time and converts it to UTC. A time without a zone is taken to be UTC.</summary>
    public static Option<DateTime?> TimeOption(string name, string description) =>
        ParsedOption(name, "TIME", description, "a time such as 2021-01-19T03:16:53 or 20210119T031653", ParseUtcTime);

    public static Option<int?> IntegerOption(string name, int minimum, string description) =>
        ParsedOption(name, "N", description, $"a whole number from {minimum} to {int.MaxValue}", text => ParseInteger(text, minimum));

    public static Option<double?> FiniteNumberOption(string name, string valueName, string description, string expected) =>
        ParsedOption(name, valueName, description, expected, ParseFiniteNumber);

    public static Option<double?> ToleranceOption(string description) =>
        ParsedOption("--tolerance", "DB", description, "a number of dB, zero or more", text =>
            ParseNumber(text) is >= 0 and double db ? db : (double?)null
        );

    /// <summary>
    /// Creates an option that takes the name of an enum member, in any case. If <paramref name="valueName"/> lists the choices, as in
    /// <c>xml|json</c>, an error message shows them in that form.
    /// </summary>
    public static Option<T?> EnumOption<T>(string name, string valueName, string description)
        where T : struct, Enum
    {
        string[] choices = valueName.Contains('|') ? valueName.Split('|') : Enum.GetNames<T>();
        return ParsedOption(name, valueName, description, DescribeChoices(choices), ParseEnumName<T>);
    }

    /// <summary>
    /// Creates an option that may be repeated, or list several values with commas. Each value must match one of <paramref name="known"/>
    /// in any case, and is returned as it is written there.
    /// </summary>
    public static Option<string[]> MultipleChoiceOption(
        string name,
        string valueName,
        string description,
        string[] known,
        params string[] aliases
    ) =>
        new(name, aliases)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                string[] texts = [.. result.Tokens.SelectMany(token => token.Value.Split(','))];
                foreach (string unknown in texts.Where(text => FindIgnoringCase(known, text) is null))
                {
                    AddValueError(result, name, unknown, DescribeChoices(known));
                }

                return [.. texts.Select(text => FindIgnoringCase(known, text)).OfType<string>()];
            },
        };

    /// <summary>
    /// Creates an option with one value. If <paramref name="parse"/> returns null, the user is told that <paramref name="expected"/> was
    /// expected.
    /// </summary>
    public static Option<T?> ParsedOption<T>(string name, string valueName, string description, string expected, Func<string, T?> parse)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    AddValueError(result, name, result.Tokens[0].Value, expected);
                }

                return value;
            },
        };

    /// <summary>Parses a number with a decimal point in any culture. Returns null if the text is not a number.</summary>
    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>
    /// Returns an error message for each option whose value was forgotten. The parser does not report these itself, because it takes
    /// whatever follows an option as its value, even the next option.
    /// </summary>
    public static IEnumerable<string> FindMissingOptionValues(CommandResult commandResult) =>
        from option in commandResult.Children.OfType<OptionResult>()
        from token in option.Tokens
        where IsOptionOf(commandResult.Command, token.Value) || IsUnknownLongOption(option.Option, token.Value)
        select $"{option.Option.Name} has no value: found the option '{token.Value}' after it";

    private static bool IsOptionOf(Command command, string value) =>
        command.Options.Any(known => known.Name == value || known.Aliases.Contains(value));

    // A value with one dash may be a negative number, and a description may be any text.
    private static bool IsUnknownLongOption(Option owner, string value) =>
        owner.Name != DescriptionOptionName && value.StartsWith("--", StringComparison.Ordinal) && LooksLikeOption(value);

    // A word that begins with a dash is taken for an option, unless a file of that name exists.
    private static bool LooksLikeOption(string word) => word is ['-', _, ..] && ResolvedPath.Resolve(word).Kind == FileKind.Missing;

    private static DateTime? ParseUtcTime(string text)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        bool isTime = DateTime.TryParseExact(text.ToUpperInvariant(), TimeFormats, CultureInfo.InvariantCulture, Utc, out DateTime time);
        return isTime ? time : null;
    }

    private static int? ParseInteger(string text, int minimum) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= minimum ? number : null;

    private static double? ParseFiniteNumber(string text) => ParseNumber(text) is double number && double.IsFinite(number) ? number : null;

    // Enum.TryParse is not used, because it would also accept numbers and lists of names.
    private static T? ParseEnumName<T>(string text)
        where T : struct, Enum => FindIgnoringCase(Enum.GetNames<T>(), text) is { } known ? Enum.Parse<T>(known) : null;

    private static string? FindIgnoringCase(string[] known, string text) =>
        Array.Find(known, name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string DescribeChoices(string[] known) => "one of " + string.Join(", ", known);

    private static void AddValueError(ArgumentResult result, string name, string text, string expected) =>
        result.AddError($"{name}: found '{text}', expected {expected}");

    // Without this validator, the parser would take a misspelled option for a path.
    private static Argument<T> RejectOptionsAndEmptyValues<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            foreach (Token token in result.Tokens.Where(token => token.Value.Length == 0 || LooksLikeOption(token.Value)))
            {
                result.AddError(token.Value.Length == 0 ? $"{argument.Name} is empty" : $"there is no option '{token.Value}'");
            }
        });
        return argument;
    }
}
