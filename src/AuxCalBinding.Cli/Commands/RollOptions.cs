using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

/// <summary>The options that give set the roll at which a table was measured, and what it reports about that roll.</summary>
internal sealed class RollOptions(Inputs inputs)
{
    // The step of a published elevation pattern, in degrees. The roll of an ordinary image stays within 0.01 degrees of its mean.
    private const double LargestDeviation = 0.05;

    private readonly Option<double?> _roll = Parameters.Finite(
        "--roll",
        "DEGREES",
        "The elevation angle of a pattern's centre, for a table with elevation_deg in place of angle_deg. The default is 29.45.",
        "an angle in degrees, such as 29.9"
    );
    private readonly Option<string> _rollFrom = Parameters.Text(
        "--roll-from",
        "LEVEL1",
        "Take each swath's roll from the image in which the table was measured: its folder or its zip."
    );

    public IEnumerable<Option> Options => [_roll, _rollFrom];

    public void Validate(ParseResult call, bool hasTable)
    {
        bool hasRoll = call.GetValue(_roll) is not null;
        string? image = call.GetValue(_rollFrom);
        if (!hasTable && (hasRoll || image is not null))
        {
            throw CommandFailure.WrongCall($"{(hasRoll ? _roll.Name : _rollFrom.Name)} needs --offsets or --values");
        }

        if (hasRoll && image is not null)
        {
            throw CommandFailure.WrongCall("give either --roll or --roll-from, not both");
        }

        if (image is "" or Parameters.StandardStream)
        {
            throw CommandFailure.WrongCall($"--roll-from: found '{image}', expected the path of an image's folder or zip");
        }
    }

    public TableOptions Load(ParseResult call)
    {
        if (call.GetValue(_rollFrom) is { } image)
        {
            return new TableOptions { RollFrom = Level1Geometry.Load(image, limits: inputs.Limits(call)) };
        }

        return call.GetValue(_roll) is { } roll ? new TableOptions { Roll = roll } : new TableOptions();
    }

    /// <param name="options">What <see cref="Load"/> gave.</param>
    /// <param name="swaths">The swaths that were edited by a table whose angles count from nadir.</param>
    /// <param name="report">Receives the notes and warnings.</param>
    public static void Report(TableOptions options, Swath[] swaths, SetReport report)
    {
        bool isGiven = options.HasRoll || options.RollFrom is not null;
        if (swaths.Length == 0)
        {
            if (isGiven)
            {
                report.NoteRoll("the roll did not move the table, since its angle_deg counts from the pattern's centre");
            }
        }
        else if (options.RollFrom is { } image)
        {
            Array.ForEach(swaths, swath => ReportRollOfImage(image, swath, report));
        }
        else if (!isGiven)
        {
            report.NoteRoll(
                $"assumed a roll of {Wording.Number(options.Roll)} degrees for the table's angles from nadir; "
                    + "if they come from an image, give it to --roll-from, or give its roll to --roll"
            );
        }
    }

    private static void ReportRollOfImage(Level1Geometry image, Swath swath, SetReport report)
    {
        SwathRoll roll = image.FindRoll(swath)!;
        string source = image.Rolls.Contains(roll) ? "the image" : $"the image's other swaths, since it has no annotation of {swath}";
        report.NoteRoll($"took the roll of {swath} from {source}: {ImageReport.Describe(roll)}");
        if (Math.Max(roll.Max - roll.Mean, roll.Mean - roll.Min) > LargestDeviation)
        {
            report.Warn(
                $"the roll of {swath} varies too much along the image for its mean to stand for all of it; "
                    + "give --roll the roll at the time of the measurement, or use angle_deg"
            );
        }
    }
}
