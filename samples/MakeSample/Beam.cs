using System.Globalization;
using System.Numerics;
using AuxCalBinding;

namespace MakeSample;

/// <summary>An invented beam of a C-band phased array, from which the sample's patterns are computed. Angles are in degrees.</summary>
/// <param name="Swath">The swath.</param>
/// <param name="Near">The nominal near range.</param>
/// <param name="Far">The nominal far range.</param>
/// <param name="IsSteered">Whether the beam is steered in azimuth, and so needs an azimuth element pattern.</param>
internal sealed record Beam(Swath Swath, double Near, double Far, bool IsSteered = false)
{
    // These three are in metres.
    private const double Wavelength = 0.0555;
    private const double AntennaLength = 12.3;
    private const double AntennaHeight = 0.82;

    // The antenna has rows of radiators along its height, and tiles along its length.
    private const int Rows = 20;
    private const int Tiles = 14;

    private const double PeakValue = 5e14;
    private const double Roll = 30;

    public static IEnumerable<Beam> All =>
        [
            .. CreateBeams(Swath.S1, count: 6, near: 17.5, step: 4, width: 5.5),
            .. CreateBeams(Swath.IW1, count: 3, near: 26, step: 4.6, width: 5.2, isSteered: true),
            .. CreateBeams(Swath.EW1, count: 5, near: 17, step: 4.8, width: 5.6, isSteered: true),
            .. CreateBeams(Swath.WV1, count: 2, near: 20, step: 12, width: 2),
            .. CreateBeams(Swath.EN, count: 1, near: 27, step: 0, width: 6),
            .. CreateBeams(Swath.N1, count: 6, near: 18, step: 4, width: 5),
        ];

    public Polarisation[] Polarisations =>
        Swath is Swath.WV1 or Swath.WV2 ? [Polarisation.HH, Polarisation.VV] : Enum.GetValues<Polarisation>();

    public CalibrationParams CreateRecord(Polarisation polarisation)
    {
        // Each channel gets its own small errors, as in a real antenna. This number between -1 and 1 scales them.
        double error = Math.Sin((7.0 * (int)Swath) + (3.0 * (int)polarisation) + 1);
        return new CalibrationParams
        {
            Swath = Swath,
            Polarisation = polarisation,
            ElevationAntennaPattern = ElevationAntennaPattern.FromFunction(Near, Far, length: 601, increment: 0.05, ElevationValueAt),
            AzimuthAntennaPattern = AzimuthAntennaPattern.FromFunction(length: 401, increment: 0.005, AzimuthGainAt),
            AzimuthAntennaElementPattern = IsSteered
                ? AzimuthAntennaElementPattern.FromFunction(length: 201, increment: 0.03, ElementGainAt)
                : AzimuthAntennaElementPattern.Placeholder(),
            AbsoluteCalibrationConstant = 1,
            NoiseCalibrationFactor = Math.Round(0.7 + (0.15 * error), 4),
        };

        Complex ElevationValueAt(double angle) => RoundToFourDigits(ComputeElevationValue(angle, error));

        double AzimuthGainAt(double angle) => Math.Round(TwoWayDb(AntennaLength * (1 + (0.01 * error)), angle), 3);

        double ElementGainAt(double angle) => Math.Round(TwoWayDb(AntennaLength / Tiles, angle + (0.02 * error)), 4);
    }

    /// <summary>Creates the beams of consecutive swaths, each of which begins one step further out than the one before.</summary>
    private static IEnumerable<Beam> CreateBeams(Swath first, int count, double near, double step, double width, bool isSteered = false) =>
        Enumerable
            .Range(0, count)
            .Select(index => new Beam(
                first + index,
                Math.Round(near + (index * step), 2),
                Math.Round(near + (index * step) + width, 2),
                isSteered
            ));

    // The two-way gain of a uniform aperture is a sinc function to the fourth power. A floor of -60 dB keeps its nulls finite.
    private static double TwoWayDb(double aperture, double angle)
    {
        double phase = Math.PI * aperture / Wavelength * Math.Sin(double.DegreesToRadians(angle));
        double field = phase == 0 ? 1 : Math.Sin(phase) / phase;
        return 10 * Math.Log10((Math.Pow(field, 4) + 1e-6) / (1 + 1e-6));
    }

    // Published products have four significant digits.
    private static Complex RoundToFourDigits(Complex value) => new(RoundToFourDigits(value.Real), RoundToFourDigits(value.Imaginary));

    private static double RoundToFourDigits(double value) =>
        double.Parse(value.ToString("E3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // This sums the fields of the rows. Their phase has a slope that steers the beam, a curvature that widens it, and an error.
    private Complex ComputeElevationValue(double angle, double error)
    {
        double beamCentre = ((Near + Far) / 2) - Roll;
        double steering = Math.Sin(double.DegreesToRadians(angle)) - Math.Sin(double.DegreesToRadians(beamCentre));
        Complex field = 0;
        for (int row = 0; row < Rows; row++)
        {
            double position = ((row + 0.5) / Rows) - 0.5;
            double phase =
                (Math.Tau * AntennaHeight / Wavelength * position * steering)
                + ((Far - Near) * 1.3 * position * position)
                + (0.04 * error * Math.Sin(5.0 * row));
            double amplitude = (1 - (1.6 * position * position)) / Rows;
            field += Complex.FromPolarCoordinates(amplitude, phase);
        }

        return PeakValue * (1 + (0.05 * error)) * Complex.Pow(field, 4);
    }
}
