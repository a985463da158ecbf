using AuxCalBinding.Model;

namespace AuxCalBinding;

// The hand-written part of the generated class for one record, which holds the patterns and constants of a swath and polarisation.
public sealed partial class CalibrationParams
{
    /// <summary>Gives the swath and the polarisation, such as "IW1 VV".</summary>
    public override string ToString() => $"{Swath} {Polarisation}";

    /// <summary>Gives one of the three patterns, for code that chooses it at run time.</summary>
    public AntennaPattern GetPattern(PatternKind kind) => PatternField.FromKind(kind).GetPattern(this)!;

    internal bool Matches(Swath swath, Polarisation polarisation) => Swath == swath && Polarisation == polarisation;
}
