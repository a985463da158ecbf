using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

/// <summary>
/// The options <c>--roll</c> and <c>--roll-from</c> of <c>auxcal set</c>. The roll is the elevation angle of a pattern's centre. It is
/// needed to apply a table whose angles are measured from nadir, because a pattern's own angles are measured from its centre.
/// </summary>
internal sealed class RollOptions(CommandInputs inputs)
{
    // A roll that strays further than this from its mean gets a warning. The limit is the angle increment of a published elevation
    // pattern. The roll of an ordinary image stays within 0.01 degrees of its mean.
    private const double MaxRollDeviationDegrees = 0.05;

    private readonly Option<double?> _roll = ParameterFactory.FiniteNumberOption(
        "--roll",
        "DEGREES",
        "The elevation angle of a pattern's centre, for a table with elevation_deg in place of angle_deg. The default is 29.45.",
        "an angle in degrees, such as 29.9"
    );
    private readonly Option<string> _rollFrom = ParameterFactory.TextOption(
        "--roll-from",
        "LEVEL1",
        "Take each swath's roll from the image in which the table was measured: its folder or its zip."
    );

    public IEnumerable<Option> Options => [_roll, _rollFrom];

    /// <summary>Fails with a usage error if the options contradict each other, or if there is no table for them to apply to.</summary>
    public void Validate(ParseResult parseResult, bool hasTable)
    {
        bool hasRoll = parseResult.GetValue(_roll) is not null;
        string? image = parseResult.GetValue(_rollFrom);
        if (!hasTable && (hasRoll || image is not null))
        {
            throw CommandException.UsageError($"{(hasRoll ? _roll.Name : _rollFrom.Name)} needs --offsets or --values");
        }

        if (hasRoll && image is not null)
        {
            throw CommandException.UsageError("give either --roll or --roll-from, not both");
        }

        if (image is "" or PathArguments.StandardStream)
        {
            throw CommandException.UsageError($"--roll-from: found '{image}', expected the path of an image's folder or zip");
        }
    }

    /// <summary>Returns the options for applying a table, and loads the image that <c>--roll-from</c> names.</summary>
    public TableOptions Load(ParseResult parseResult)
    {
        if (parseResult.GetValue(_rollFrom) is { } image)
        {
            return new TableOptions { RollFrom = Level1Geometry.Load(image, limits: inputs.GetLimits(parseResult)) };
        }

        return parseResult.GetValue(_roll) is { } roll ? new TableOptions { Roll = roll } : new TableOptions();
    }

    /// <summary>Tells the user which roll was used, or that the given roll had no effect.</summary>
    /// <param name="options">The result of <see cref="Load"/>.</param>
    /// <param name="swaths">The swaths that were edited by a table whose angles are measured from nadir.</param>
    /// <param name="report">Receives the notes and warnings.</param>
    public static void ReportRollUsed(TableOptions options, Swath[] swaths, SetReport report)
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
                $"assumed a roll of {MessageText.FormatNumber(options.Roll)} degrees for the table's angles from nadir; "
                    + "if they come from an image, give it to --roll-from, or give its roll to --roll"
            );
        }
    }

    private static void ReportRollOfImage(Level1Geometry image, Swath swath, SetReport report)
    {
        SwathRoll roll = image.FindRoll(swath)!;
        string source = image.Rolls.Contains(roll) ? "the image" : $"the image's other swaths, since it has no annotation of {swath}";
        report.NoteRoll($"took the roll of {swath} from {source}: {ImageReport.DescribeRoll(roll)}");
        if (Math.Max(roll.Max - roll.Mean, roll.Mean - roll.Min) > MaxRollDeviationDegrees)
        {
            report.AddWarning(
                $"the roll of {swath} varies too much along the image for its mean to stand for all of it; "
                    + "give --roll the roll at the time of the measurement, or use angle_deg"
            );
        }
    }
}
