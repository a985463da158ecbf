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
    IElementPositions positions,
    List<Violation> violations
)
{
    public CalibrationParams Record => record;

    /// <summary>The position of the record in the list, counted from 1.</summary>
    public int Ordinal => ordinal;

    public FormatVersion Version => version;

    /// <inheritdoc cref="IElementPositions.IsAllFinite"/>
    public bool IsAllFinite => positions.IsAllFinite;

    /// <summary>The record's swath, or null if it could not be read.</summary>
    public Swath? Swath => positions.WasRead(record, ElementNames.Swath) ? record.Swath : null;

    /// <summary>Creates a check for each record that has a valid swath and polarisation.</summary>
    public static RecordCheck[] ForIdentifiedRecords(
        AuxiliaryCalibration calibration,
        FormatVersion version,
        IElementPositions positions,
        List<Violation> violations
    ) =>
        [
            .. (calibration.CalibrationParamsList ?? [])
                .Index()
                .Where(entry => entry.Item is not null && RecordLocations.IsIdentified(entry.Item, positions))
                .Select(entry => new RecordCheck(entry.Item, entry.Index + 1, version, positions, violations)),
        ];

    /// <summary>Gives the value of a scalar, or null if it could not be read.</summary>
    public double? GetScalar(ScalarField field) =>
        GetOwner(field.Pattern) is { } owner && positions.WasRead(owner, field.ElementName) ? field.GetValue(record) : null;

    /// <summary>Gives a pattern, or null if its values could not be read.</summary>
    public AntennaPattern? GetPattern(PatternField field) =>
        field.GetPattern(record) is { HasValues: true } pattern && positions.WasRead(pattern, ElementNames.Values) ? pattern : null;

    /// <summary>Reports a finding at a scalar.</summary>
    /// <param name="field">The scalar.</param>
    /// <param name="diagnostic">What is wrong.</param>
    /// <param name="subject">What the finding is about, such as a mode, if that is more than this record.</param>
    public void Report(ScalarField field, Diagnostic diagnostic, string? subject = null) =>
        Report(field.Pattern, field.ElementName, diagnostic, numbers: null, subject);

    /// <summary>Reports a finding at the values of a pattern.</summary>
    /// <param name="field">The pattern.</param>
    /// <param name="diagnostic">What is wrong.</param>
    /// <param name="numbers">The numbers that are wrong, or null if the finding is about the whole array.</param>
    public void Report(PatternField field, Diagnostic diagnostic, InvalidNumbers? numbers = null) =>
        Report(field, ElementNames.Values, diagnostic, numbers, subject: null);

    /// <summary>Reports a finding about which record this is, at its swath element.</summary>
    public void ReportAtSwath(Diagnostic diagnostic) =>
        Report(pattern: null, ElementNames.Swath, diagnostic, numbers: null, record.ToString());

    private object? GetOwner(PatternField? pattern) => pattern is null ? record : pattern.GetPattern(record);

    private void Report(PatternField? pattern, string element, Diagnostic diagnostic, InvalidNumbers? numbers, string? subject)
    {
        ElementPath recordLocation = RecordLocations.LocateRecord(record, ordinal);
        ElementPath ownerLocation = pattern is null ? recordLocation : new ElementPath(recordLocation, pattern.ElementName);
        object owner = GetOwner(pattern)!;
        int offset = positions.GetOffset(owner, element, numbers?.FirstIndex);
        Diagnostic located = diagnostic with { ElementPath = new ElementPath(ownerLocation, element), Offset = offset };
        object source = TextOrigin.Of(owner) is { Text: not null } origin ? origin : owner;
        violations.Add(new Violation(located, record, owner, subject ?? source, $"{pattern?.ElementName}/{element}", numbers));
    }
}
