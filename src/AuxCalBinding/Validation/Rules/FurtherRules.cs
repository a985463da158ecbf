using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Rules that a check applies only on request.</summary>
/// <param name="calibration">The model.</param>
/// <param name="version">The version that it was read as.</param>
/// <param name="positions">Where its parts stand.</param>
/// <param name="isComplete">False if a part could not be read, which may be a record that would seem to be missing.</param>
internal delegate List<Fault> FurtherRules(AuxiliaryCalibration calibration, FormatVersion version, IPositions positions, bool isComplete);
