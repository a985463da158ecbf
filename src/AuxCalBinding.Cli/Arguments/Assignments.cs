using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>The FIELD=VALUE arguments, which name a scalar by any unambiguous ending of its path.</summary>
internal sealed class Assignments
{
    public Assignments() => Argument.Arity = ArgumentArity.ZeroOrMore;

    public Argument<string[]> Argument { get; } =
        Parameters.Several("FIELD=VALUE", $"The fields are {string.Join(", ", ScalarField.All.Select(ShortName))}.");

    public static string ShortName(ScalarField field) =>
        field.Name.Split('/')[^1] is var last && Matching(last).Length == 1 ? last : field.Name;

    public (ScalarField Field, double Value)[] Parse(ParseResult call)
    {
        (ScalarField Field, double Value)[] assignments = Array.ConvertAll(call.GetValue(Argument) ?? [], ParseAssignment);
        return assignments.CountBy(assignment => assignment.Field).FirstOrDefault(field => field.Value > 1).Key is { } repeated
            ? throw CommandFailure.WrongCall($"{repeated} is set more than once")
            : assignments;
    }

    private static (ScalarField, double) ParseAssignment(string assignment)
    {
        if (assignment.Split('=', 2) is not [string name, string text])
        {
            throw CommandFailure.WrongCall($"found '{assignment}', expected FIELD=VALUE, such as noiseCalibrationFactor=0.7");
        }

        ScalarField[] fields = Matching(name.Trim().Replace('.', '/'));
        string choices = string.Join(", ", (fields.Length > 1 ? fields : ScalarField.All).Select(ShortName));
        return (
            fields is [ScalarField only]
                ? only
                : throw CommandFailure.WrongCall(
                    $"the field '{name}' is {(fields.Length > 1 ? "ambiguous" : "unknown")}; choose from {choices}"
                ),
            Parameters.ParseNumber(text)
                ?? throw CommandFailure.WrongCall($"{name}: found '{text}', expected a number such as 0.7 or 1.5e10")
        );
    }

    private static ScalarField[] Matching(string name) =>
        [.. ScalarField.All.Where(field => ("/" + field.Name).EndsWith("/" + name, StringComparison.OrdinalIgnoreCase))];
}
