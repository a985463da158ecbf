using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>One record as a rule sees it. It offers only what could be read, so that one fault does not cause others.</summary>
internal sealed class RecordCheck(
    CalibrationParams record,
    int ordinal,
    FormatVersion version,
    IPositions positions,
    List<Violation> violations
)
{
    public CalibrationParams Record => record;

    /// <summary>The position in the list, from 1.</summary>
    public int Ordinal => ordinal;

    public FormatVersion Version => version;

    /// <inheritdoc cref="IPositions.IsAllFinite"/>
    public bool IsAllFinite => positions.IsAllFinite;

    public Swath? Swath => positions.IsKnown(record, Elements.Swath) ? record.Swath : null;

    /// <summary>Gives the records whose swath and polarisation are known.</summary>
    public static RecordCheck[] Identified(
        AuxiliaryCalibration calibration,
        FormatVersion version,
        IPositions positions,
        List<Violation> violations
    ) =>
        [
            .. (calibration.CalibrationParamsList ?? [])
                .Index()
                .Where(entry => entry.Item is not null && PlaceNames.IsIdentified(entry.Item, positions))
                .Select(entry => new RecordCheck(entry.Item, entry.Index + 1, version, positions, violations)),
        ];

    public double? Scalar(ScalarField field) =>
        OwnerOf(field.Pattern) is { } owner && positions.IsKnown(owner, field.Element) ? field.GetValue(record) : null;

    /// <summary>Gives the pattern if its values are known.</summary>
    public AntennaPattern? Pattern(PatternField field) =>
        field.Of(record) is { HasValues: true } pattern && positions.IsKnown(pattern, Elements.Values) ? pattern : null;

    /// <param name="field">Where the fault is.</param>
    /// <param name="fault">What it is.</param>
    /// <param name="subject">What has the fault, if that is more than the record.</param>
    public void Report(ScalarField field, Fault fault, string? subject = null) =>
        Report(field.Pattern, field.Element, fault, null, subject);

    /// <param name="field">The pattern whose values have the fault.</param>
    /// <param name="fault">What it is.</param>
    /// <param name="numbers">Which of the numbers have it, if not the array as a whole.</param>
    public void Report(PatternField field, Fault fault, FaultyNumbers? numbers = null) =>
        Report(field, Elements.Values, fault, numbers, null);

    public void ReportIdentity(Fault fault) => Report(null, Elements.Swath, fault, null, null);

    private object? OwnerOf(PatternField? pattern) => pattern is null ? record : pattern.Of(record);

    private void Report(PatternField? pattern, string element, Fault fault, FaultyNumbers? numbers, string? subject)
    {
        Place owner = PlaceNames.OfRecord(record, ordinal);
        var place = new Place(pattern is null ? owner : new Place(owner, pattern.Element), element);
        int offset = positions.OffsetOf(OwnerOf(pattern)!, element, numbers?.First);
        violations.Add(
            new Violation(
                fault with
                {
                    Place = place,
                    Offset = offset,
                },
                record,
                subject ?? record.ToString(),
                $"{pattern?.Element}/{element}",
                numbers
            )
        );
    }
}
