using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Arguments;

/// <summary>The options that choose records.</summary>
internal sealed class RecordFilter
{
    private const string Stripmap = "SM";

    private readonly Option<string[]> _swaths = Parameters.Choices(
        "--swath",
        "S",
        "Only these swaths or modes, such as IW1, iw1,iw2 or IW. The default is all.",
        [.. Enum.GetNames<Swath>(), Stripmap]
    );
    private readonly Option<string[]> _polarisations = Parameters.Choices(
        "--polarisation",
        "P",
        "Only these polarisations, such as VV or vv,vh. The default is all.",
        Enum.GetNames<Polarisation>(),
        "--polarization"
    );

    public IEnumerable<Option> Options => [_swaths, _polarisations];

    public bool IsGiven(ParseResult call) => call.GetValue(_swaths)?.Length > 0 || call.GetValue(_polarisations)?.Length > 0;

    /// <summary>Every name that was asked for must match something, so that no edit is skipped in silence.</summary>
    public CalibrationParams[] Choose(ParseResult call, AuxCalDocument document, string path) =>
        Choose(call, document.Calibration, $"'{path}'");

    /// <summary>Chooses among the swaths and polarisations of an image, by the same rules.</summary>
    public Func<Swath, Polarisation, bool> Choose(ParseResult call, Level1Geometry image)
    {
        // Only the names of these records are looked at.
        IEnumerable<CalibrationParams> named = image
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
        CalibrationParams[] chosen = Choose(call, new AuxiliaryCalibration { CalibrationParamsList = [.. named] }, "the image");
        return (swath, polarisation) => Array.Exists(chosen, record => record.Swath == swath && record.Polarisation == polarisation);
    }

    /// <inheritdoc cref="Choose(ParseResult, AuxCalDocument, string)"/>
    /// <param name="call">The options' values.</param>
    /// <param name="calibration">The records to choose from.</param>
    /// <param name="source">What a message calls them, in the singular.</param>
    public CalibrationParams[] Choose(ParseResult call, AuxiliaryCalibration calibration, string source)
    {
        string[] swaths = call.GetValue(_swaths) ?? [];
        string[] polarisations = call.GetValue(_polarisations) ?? [];
        List<CalibrationParams> all = calibration.CalibrationParamsList;
        IReadOnlyList<CalibrationParams>[] named = Array.ConvertAll(swaths, calibration.RecordsOf);
        CalibrationParams[] chosen =
        [
            .. all.Where(record =>
                (swaths.Length == 0 || named.Any(records => records.Contains(record)))
                && (polarisations.Length == 0 || polarisations.Contains(record.Polarisation.ToString()))
            ),
        ];
        if (
            chosen.Length > 0
            && named.All(records => records.Any(chosen.Contains))
            && !polarisations.Except(chosen.Select(record => record.Polarisation.ToString())).Any()
        )
        {
            return chosen;
        }

        string wanted = $"{string.Join(',', swaths)} {string.Join(',', polarisations)}".Trim();
        IEnumerable<string> present = all.GroupBy(record => record.Swath)
            .Select(swath => $"{swath.Key} {string.Join('/', swath.Select(record => record.Polarisation))}");
        throw new CommandFailure(
            ExitCode.Negative,
            all.Count == 0 ? $"{source} has no records" : $"{source} lacks a record for {wanted}; it has {string.Join(", ", present)}"
        );
    }
}
