using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Documents;

/// <summary>The result of reading an AUX_CAL data file.</summary>
/// <param name="Schema">The schema version that the file was read as.</param>
/// <param name="Calibration">The model. It is incomplete if any finding is fatal.</param>
/// <param name="Loaded">The source text that a save reuses, or null if the root element could not be read.</param>
/// <param name="Findings">Everything that is wrong with the file.</param>
/// <param name="Violations">The violations of the AUX_CAL rules, by which a save tells pre-existing errors from new ones.</param>
internal sealed record CalibrationReadResult(
    AuxCalSchema Schema,
    AuxiliaryCalibration Calibration,
    LoadedDocument? Loaded,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<Violation> Violations
);
