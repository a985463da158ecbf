namespace AuxCalBinding.Cli;

/// <summary>The options that choose records.</summary>
internal sealed class RecordFilter
{
    private readonly Option<Swath[]> _swaths = Parameters.Choices<Swath>(
        "--swath",
        "S",
        "Only these swaths, such as IW1 or iw1,iw2. The default is all."
    );
    private readonly Option<Polarisation[]> _polarisations = Parameters.Choices<Polarisation>(
        "--polarisation",
        "P",
        "Only these polarisations, such as VV or vv,vh. The default is all.",
        "--polarization"
    );

    public IEnumerable<Option> Options => [_swaths, _polarisations];

    /// <summary>Every name that was asked for must match something, so that no edit is skipped in silence.</summary>
    public CalibrationParams[] Choose(ParseResult call, AuxCalDocument document, string path)
    {
        Swath[] swaths = call.GetValue(_swaths) ?? [];
        Polarisation[] polarisations = call.GetValue(_polarisations) ?? [];
        List<CalibrationParams> all = document.Calibration.CalibrationParamsList;
        CalibrationParams[] chosen =
        [
            .. all.Where(record =>
                (swaths.Length == 0 || swaths.Contains(record.Swath))
                && (polarisations.Length == 0 || polarisations.Contains(record.Polarisation))
            ),
        ];
        if (
            chosen.Length > 0
            && !swaths.Except(chosen.Select(record => record.Swath)).Any()
            && !polarisations.Except(chosen.Select(record => record.Polarisation)).Any()
        )
        {
            return chosen;
        }

        string wanted = $"{string.Join(',', swaths)} {string.Join(',', polarisations)}".Trim();
        IEnumerable<string> present = all.GroupBy(record => record.Swath)
            .Select(swath => $"{swath.Key} {string.Join('/', swath.Select(record => record.Polarisation))}");
        throw new CommandFailure(
            ExitCode.Negative,
            all.Count == 0 ? $"'{path}' has no records" : $"'{path}' lacks a record for {wanted}; it has {string.Join(", ", present)}"
        );
    }
}
