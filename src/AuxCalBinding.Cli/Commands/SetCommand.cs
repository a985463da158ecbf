namespace AuxCalBinding.Cli;

internal sealed class SetCommand : AuxCalCommand
{
    private readonly Argument<string> _input = Parameters.Path("IN", "The product, or its JSON form.");
    private readonly Argument<string[]> _assignments = Parameters.Several(
        "FIELD=VALUE",
        $"The fields are {string.Join(", ", ScalarField.All.Select(ShortName))}."
    );
    private readonly Option<string> _output = Parameters.Output("OUT", "Where to write, which may be IN, or - for standard output.");
    private readonly Outputs _outputs = new();
    private readonly RecordFilter _filter = new();
    private readonly Inputs _inputs = new();

    public SetCommand()
        : base(
            "set",
            "Change scalars in the chosen records, and nothing else.",
            "auxcal set in.xml noiseCalibrationFactor=0.7 --swath IW1 --polarisation VV -o out.xml",
            "auxcal set in.SAFE.zip absoluteCalibrationConstant=1.1 --swath iw1,iw2,iw3 -o out.SAFE.zip"
        ) => Accept([_input, _assignments, .. _filter.Options, _output, .. _outputs.Options, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        (ScalarField Field, double Value)[] assignments = Array.ConvertAll(call.GetRequiredValue(_assignments), ParseAssignment);
        if (assignments.CountBy(assignment => assignment.Field).FirstOrDefault(field => field.Value > 1).Key is { } repeated)
        {
            throw CommandFailure.WrongCall($"{repeated} is set more than once");
        }

        (string input, string output) = (call.GetRequiredValue(_input), call.GetRequiredValue(_output));
        OutputFormat format = Outputs.FormatOf(output) ?? OutputFormat.Xml;
        if (format == OutputFormat.Csv)
        {
            throw CommandFailure.WrongCall("CSV holds no scalars, so the edit would be lost; write XML or JSON");
        }

        AuxCalDocument document = _inputs.Load(call, input, terminal);
        CalibrationParams[] records = _filter.Choose(call, document, input);
        foreach ((ScalarField field, double value) in assignments)
        {
            Array.ForEach(records, record => field.SetValue(record, value));
        }

        if (format == OutputFormat.Json)
        {
            // Only the XML writer knows which errors are new.
            document.Save(Stream.Null, _outputs.SaveOptions(call));
        }

        _outputs.Write(call, document, output, format, terminal);
        terminal.Say($"set {Format.Count(assignments.Length, "field")} in {Format.Count(records.Length, "record")}");
        return ExitCode.Success;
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

    private static string ShortName(ScalarField field) =>
        field.Name.Split('/')[^1] is var last && Matching(last).Length == 1 ? last : field.Name;
}
