using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>
/// The FIELD=VALUE arguments of <c>auxcal set</c>. FIELD is the path of a scalar within a record, or any ending of that path that matches
/// only one scalar.
/// </summary>
internal sealed class FieldAssignments
{
    public FieldAssignments() => Argument.Arity = ArgumentArity.ZeroOrMore;

    public Argument<string[]> Argument { get; } =
        ParameterFactory.ListArgument("FIELD=VALUE", $"The fields are {string.Join(", ", ScalarField.All.Select(GetShortName))}.");

    /// <summary>Returns the last part of the field's path, or the whole path if another field ends in the same part.</summary>
    public static string GetShortName(ScalarField field)
    {
        string lastPart = field.Name.Split('/')[^1];
        return FindMatchingFields(lastPart).Length == 1 ? lastPart : field.Name;
    }

    /// <summary>Returns the assignments in the order given. A field that is assigned twice is a usage error.</summary>
    public (ScalarField Field, double Value)[] Parse(ParseResult parseResult)
    {
        (ScalarField Field, double Value)[] assignments = Array.ConvertAll(parseResult.GetValue(Argument) ?? [], ParseAssignment);
        foreach ((ScalarField field, int count) in assignments.CountBy(assignment => assignment.Field))
        {
            if (count > 1)
            {
                throw CommandException.UsageError($"{field} is set more than once");
            }
        }

        return assignments;
    }

    private static (ScalarField, double) ParseAssignment(string assignment)
    {
        if (assignment.Split('=', 2) is not [string name, string text])
        {
            throw CommandException.UsageError($"found '{assignment}', expected FIELD=VALUE, such as noiseCalibrationFactor=0.7");
        }

        ScalarField[] fields = FindMatchingFields(name.Trim().Replace('.', '/'));
        if (fields.Length != 1)
        {
            bool isAmbiguous = fields.Length > 1;
            string problem = isAmbiguous ? "ambiguous" : "unknown";
            string choices = string.Join(", ", (isAmbiguous ? fields : ScalarField.All).Select(GetShortName));
            throw CommandException.UsageError($"the field '{name}' is {problem}; choose from {choices}");
        }

        if (ParameterFactory.ParseNumber(text) is not double value)
        {
            throw CommandException.UsageError($"{name}: found '{text}', expected a number such as 0.7 or 1.5e10");
        }

        return (fields[0], value);
    }

    private static ScalarField[] FindMatchingFields(string name) =>
        [.. ScalarField.All.Where(field => ("/" + field.Name).EndsWith("/" + name, StringComparison.OrdinalIgnoreCase))];
}
