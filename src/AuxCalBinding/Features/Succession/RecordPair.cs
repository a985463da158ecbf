using AuxCalBinding.Model;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// A record of the previous product, and the record with the same swath and polarisation in the product that is checked.
/// </summary>
internal sealed record RecordPair(CalibrationParams Old, RecordCheck New)
{
    /// <summary>Whether the swath belongs to an imaging mode. Only such records must stay within the tolerance.</summary>
    public bool IsImaging => SwathModes.IsImaging(Old.Swath);
}
