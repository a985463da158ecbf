using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>
/// Gives a rule access to one record, and collects what the rule reports. It offers only the values that could be read, so that one
/// unreadable value does not cause further findings.
/// </summary>
internal sealed class RecordCheck(
    CalibrationParams record,
    int ordinal,
    FormatVersion version,
    IPositions positions,
    List<Violation> violations
)
{
    public CalibrationParams Record => record;

    /// <summary>The position of the record in the list, counted from 1.</summary>
    public int Ordinal => ordinal;

    public FormatVersion Version => version;

    /// <inheritdoc cref="IPositions.IsAllFinite"/>
    public bool IsAllFinite => positions.IsAllFinite;

    /// <summary>The record's swath, or null if it could not be read.</summary>
    public Swath? Swath => positions.IsKnown(record, Elements.Swath) ? record.Swath : null;

    /// <summary>Creates a check for each record that has a valid swath and polarisation.</summary>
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

    /// <summary>Gives the value of a scalar, or null if it could not be read.</summary>
    public double? Scalar(ScalarField field) =>
        GetOwner(field.Pattern) is { } owner && positions.IsKnown(owner, field.Element) ? field.GetValue(record) : null;

    /// <summary>Gives a pattern, or null if its values could not be read.</summary>
    public AntennaPattern? Pattern(PatternField field) =>
        field.Of(record) is { HasValues: true } pattern && positions.IsKnown(pattern, Elements.Values) ? pattern : null;

    /// <summary>Reports a finding at a scalar.</summary>
    /// <param name="field">The scalar.</param>
    /// <param name="diagnostic">What is wrong.</param>
    /// <param name="subject">What the finding is about, such as a mode, if that is more than this record.</param>
    public void Report(ScalarField field, Fault diagnostic, string? subject = null) =>
        Report(field.Pattern, field.Element, diagnostic, numbers: null, subject);

    /// <summary>Reports a finding at the values of a pattern.</summary>
    /// <param name="field">The pattern.</param>
    /// <param name="diagnostic">What is wrong.</param>
    /// <param name="numbers">The numbers that are wrong, or null if the finding is about the whole array.</param>
    public void Report(PatternField field, Fault diagnostic, FaultyNumbers? numbers = null) =>
        Report(field, Elements.Values, diagnostic, numbers, subject: null);

    /// <summary>Reports a finding about which record this is, at its swath element.</summary>
    public void ReportIdentity(Fault diagnostic) => Report(pattern: null, Elements.Swath, diagnostic, numbers: null, subject: null);

    private object? GetOwner(PatternField? pattern) => pattern is null ? record : pattern.Of(record);

    private void Report(PatternField? pattern, string element, Fault diagnostic, FaultyNumbers? numbers, string? subject)
    {
        Place recordLocation = PlaceNames.OfRecord(record, ordinal);
        Place ownerLocation = pattern is null ? recordLocation : new Place(recordLocation, pattern.Element);
        int offset = positions.OffsetOf(GetOwner(pattern)!, element, numbers?.First);
        Fault located = diagnostic with { Place = new Place(ownerLocation, element), Offset = offset };
        violations.Add(new Violation(located, record, subject ?? record.ToString(), $"{pattern?.Element}/{element}", numbers));
    }
}
