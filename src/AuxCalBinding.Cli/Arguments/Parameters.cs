using System.CommandLine.Parsing;
using System.Globalization;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>Makes arguments and options whose values are parsed alike in every command, whatever the culture.</summary>
internal static class Parameters
{
    public const string StandardStream = "-";
    public const string Description = "--description";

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

    public static Option<bool> StrictWrite() => Flag("--strict", "Write nothing if writing would give a warning.");

    public static Option<bool> Zip() => Flag("--zip", "Write a .SAFE.zip rather than a .SAFE folder.");

    public static Option<bool> Overwrite() => Flag("--overwrite", "Replace a product of the same name.");

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string> Like(string description) => Text("--like", "PRODUCT", description);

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

    public static Option<double?> Finite(string name, string valueName, string description, string expected) =>
        Parsed<double>(name, valueName, description, expected, text => ParseNumber(text) is { } x && double.IsFinite(x) ? x : null);

    public static Option<double?> Tolerance(string description) =>
        Parsed(
            "--tolerance",
            "DB",
            description,
            "a number of dB, zero or more",
            text => ParseNumber(text) is >= 0 and double db ? db : (double?)null
        );

    public static Option<T?> Choice<T>(string name, string valueName, string description)
        where T : struct, Enum =>
        Parsed(name, valueName, description, OneOf(valueName.Contains('|') ? valueName.Split('|') : Enum.GetNames<T>()), ParseName<T>);

    /// <summary>
    /// An option that may be repeated, or list its values with commas. It gives them in the spelling of <paramref name="known"/>.
    /// </summary>
    public static Option<string[]> Choices(string name, string valueName, string description, string[] known, params string[] aliases) =>
        new(name, aliases)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                string[] texts = [.. result.Tokens.SelectMany(token => token.Value.Split(','))];
                foreach (string unknown in texts.Where(text => Among(known, text) is null))
                {
                    Refuse(result, name, unknown, OneOf(known));
                }

                return [.. texts.Select(text => Among(known, text)).OfType<string>()];
            },
        };

    public static Option<T?> Parsed<T>(string name, string valueName, string description, string expected, Func<string, T?> parse)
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
                    Refuse(result, name, result.Tokens[0].Value, expected);
                }

                return value;
            },
        };

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>The parser takes whatever follows an option for its value, so a forgotten value would swallow the next option.</summary>
    public static IEnumerable<string> SwallowedOptions(CommandResult call) =>
        from option in call.Children.OfType<OptionResult>()
        from token in option.Tokens
        where
            call.Command.Options.Any(known => known.Name == token.Value || known.Aliases.Contains(token.Value))
            || (option.Option.Name != Description && token.Value.StartsWith("--", StringComparison.Ordinal) && LooksLikeOption(token.Value))
        select $"{option.Option.Name} has no value: found the option '{token.Value}' after it";

    private static bool LooksLikeOption(string word) => word is ['-', _, ..] && Location.Look(word).Kind == FileKind.Missing;

    // Enum.TryParse would also take numbers and lists.
    private static T? ParseName<T>(string text)
        where T : struct, Enum => Among(Enum.GetNames<T>(), text) is { } known ? Enum.Parse<T>(known) : null;

    private static string? Among(string[] known, string text) =>
        Array.Find(known, name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));

    private static string OneOf(string[] known) => "one of " + string.Join(", ", known);

    private static void Refuse(ArgumentResult result, string name, string text, string expected) =>
        result.AddError($"{name}: found '{text}', expected {expected}");

    // The parser would take a misspelled option for a path.
    private static Argument<T> WithoutOptions<T>(Argument<T> argument)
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
