namespace AuxCalBinding;

public sealed partial class CalibrationParams
{
    /// <summary>Gives the swath and the polarisation, such as "IW1 VV".</summary>
    public override string ToString() => $"{Swath} {Polarisation}";

    internal bool Is(Swath swath, Polarisation polarisation) => Swath == swath && Polarisation == polarisation;
}
