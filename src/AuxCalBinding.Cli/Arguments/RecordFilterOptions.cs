using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>The options <c>--swath</c> and <c>--polarisation</c>, which select the calibration records that a command works on.</summary>
internal sealed class RecordFilterOptions
{
    private const string StripmapMode = "SM";

    private readonly Option<string[]> _swaths = ParameterFactory.MultipleChoiceOption(
        "--swath",
        "S",
        "Only these swaths or modes, such as IW1, iw1,iw2 or IW. The default is all.",
        [.. Enum.GetNames<Swath>(), StripmapMode]
    );
    private readonly Option<string[]> _polarisations = ParameterFactory.MultipleChoiceOption(
        "--polarisation",
        "P",
        "Only these polarisations, such as VV or vv,vh. The default is all.",
        Enum.GetNames<Polarisation>(),
        "--polarization"
    );

    public IEnumerable<Option> Options => [_swaths, _polarisations];

    /// <summary>Whether the user gave either option.</summary>
    public bool IsGiven(ParseResult parseResult) =>
        parseResult.GetValue(_swaths)?.Length > 0 || parseResult.GetValue(_polarisations)?.Length > 0;

    /// <summary>Selects among the records of a document, which an error message names by its path.</summary>
    public CalibrationParams[] SelectRecords(ParseResult parseResult, AuxCalDocument document, string path) =>
        SelectRecords(parseResult, document.Calibration, $"'{path}'");

    /// <summary>Selects among the swaths and polarisations of an image, by the same rules as among records.</summary>
    public Func<Swath, Polarisation, bool> CreateSwathFilter(ParseResult parseResult, Level1Geometry image)
    {
        // The selection reads only the swath and the polarisation of a record, so the other properties get dummy values.
        IEnumerable<CalibrationParams> dummyRecords = image
            .Patterns.DistinctBy(pattern => (pattern.Swath, pattern.Polarisation))
            .Select(pattern => new CalibrationParams
            {
                Swath = pattern.Swath,
                Polarisation = pattern.Polarisation,
                ElevationAntennaPattern = null!,
                AzimuthAntennaPattern = null!,
                AzimuthAntennaElementPattern = null!,
                AbsoluteCalibrationConstant = 1,
                NoiseCalibrationFactor = 1,
            });
        var dummyCalibration = new AuxiliaryCalibration { CalibrationParamsList = [.. dummyRecords] };
        CalibrationParams[] selected = SelectRecords(parseResult, dummyCalibration, "the image");
        return (swath, polarisation) => Array.Exists(selected, record => record.Swath == swath && record.Polarisation == polarisation);
    }

    /// <summary>
    /// Returns the records that match both options. The command fails if any requested swath or polarisation matches none of them, so
    /// that an edit is never skipped silently.
    /// </summary>
    /// <param name="parseResult">The parsed command line.</param>
    /// <param name="calibration">The records to select from.</param>
    /// <param name="sourceName">What an error message calls the records, as a singular noun such as "the image".</param>
    public CalibrationParams[] SelectRecords(ParseResult parseResult, AuxiliaryCalibration calibration, string sourceName)
    {
        string[] swaths = parseResult.GetValue(_swaths) ?? [];
        string[] polarisations = parseResult.GetValue(_polarisations) ?? [];
        List<CalibrationParams> allRecords = calibration.CalibrationParamsList;
        IReadOnlyList<CalibrationParams>[] recordsByRequestedSwath = Array.ConvertAll(swaths, calibration.RecordsOf);
        CalibrationParams[] selected =
        [
            .. allRecords.Where(record =>
                (swaths.Length == 0 || recordsByRequestedSwath.Any(records => records.Contains(record)))
                && (polarisations.Length == 0 || polarisations.Contains(record.Polarisation.ToString()))
            ),
        ];
        bool everySwathMatches = recordsByRequestedSwath.All(records => records.Any(selected.Contains));
        bool everyPolarisationMatches = !polarisations.Except(selected.Select(record => record.Polarisation.ToString())).Any();
        if (selected.Length > 0 && everySwathMatches && everyPolarisationMatches)
        {
            return selected;
        }

        if (allRecords.Count == 0)
        {
            throw new CommandException(ExitCode.NegativeResult, $"{sourceName} has no records");
        }

        string wanted = $"{string.Join(',', swaths)} {string.Join(',', polarisations)}".Trim();
        IEnumerable<string> present = allRecords
            .GroupBy(record => record.Swath)
            .Select(swath => $"{swath.Key} {string.Join('/', swath.Select(record => record.Polarisation))}");
        throw new CommandException(
            ExitCode.NegativeResult,
            $"{sourceName} lacks a record for {wanted}; it has {string.Join(", ", present)}"
        );
    }
}
