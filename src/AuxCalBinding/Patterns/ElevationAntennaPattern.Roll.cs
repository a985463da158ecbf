using System.Numerics;

namespace AuxCalBinding;

// The table is centred on the antenna's roll, which the file does not hold.
public sealed partial class ElevationAntennaPattern
{
    /// <summary>The roll at the reference height, in degrees, in every published AUX_INS product that we know.</summary>
    internal const double NominalRoll = 29.45;

    /// <summary>Interpolates the gain in dB in a direction from the satellite.</summary>
    /// <param name="elevationAngle">Degrees from nadir.</param>
    /// <param name="roll">The elevation angle of the table's centre, in degrees: an image's own, or that of the steering law.</param>
    /// <exception cref="ArgumentOutOfRangeException">The direction is outside the table; nothing is extrapolated.</exception>
    /// <exception cref="InvalidOperationException">The table is empty, or its increment is not positive.</exception>
    public double GainDbAtElevation(double elevationAngle, double roll) => GainDbAt(FromCentre(elevationAngle, roll));

    /// <summary>Interpolates I and Q in a direction from the satellite.</summary>
    /// <inheritdoc cref="GainDbAtElevation" path="/param"/>
    /// <inheritdoc cref="ValueAt(double)" path="/exception"/>
    public Complex ValueAtElevation(double elevationAngle, double roll) => ValueAt(FromCentre(elevationAngle, roll));

    /// <summary>Gives the place of the nominal beam on the table, in degrees from the centre, for a roll in degrees.</summary>
    public AngleRange NominalBeamAt(double roll) => new(BeamNominalNearRange - roll, BeamNominalFarRange - roll);

    private double FromCentre(double elevationAngle, double roll) =>
        !Grid.CanInterpolate || Math.Round(Math.Abs(elevationAngle - roll) - MaxAngle, 11) <= 0
            ? elevationAngle - roll
            : throw new ArgumentOutOfRangeException(
                nameof(elevationAngle),
                FormattableString.Invariant(
                    $"The elevation angle {elevationAngle} is outside the pattern, which at the roll {roll:0.###} reaches from "
                ) + FormattableString.Invariant($"{roll + MinAngle:0.###} to {roll + MaxAngle:0.###} degrees.")
            );
}
