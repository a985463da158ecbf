using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Rules that a check applies only on request: the plausibility rules, and the comparison with the previous product.</summary>
/// <param name="calibration">The model.</param>
/// <param name="version">The version that the model was read as.</param>
/// <param name="positions">The positions of the model's elements in its file.</param>
/// <param name="isComplete">Whether the whole file could be read. If not, a record that seems missing may only be unreadable.</param>
internal delegate List<Diagnostic> OptionalRules(
    AuxiliaryCalibration calibration,
    FormatVersion version,
    IElementPositions positions,
    bool isComplete
);
