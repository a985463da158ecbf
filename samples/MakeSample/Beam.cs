using System.Globalization;
using System.Numerics;
using AuxCalBinding;

namespace MakeSample;

/// <summary>An invented beam of a C-band phased array, about 12 m long and 0.8 m high. Angles are in degrees.</summary>
internal sealed record Beam(Swath Swath, double Near, double Far, bool IsSteered = false)
{
    private const double Wavelength = 0.0555;
    private const double Length = 12.3;
    private const double Height = 0.82;
    private const int Rows = 20;
    private const int Tiles = 14;
    private const double PeakValue = 5e14;

    public static IEnumerable<Beam> All =>
        [
            .. Fan(Swath.S1, 6, 17.5, 4, 5.5),
            .. Fan(Swath.IW1, 3, 26, 4.6, 5.2, isSteered: true),
            .. Fan(Swath.EW1, 5, 17, 4.8, 5.6, isSteered: true),
            .. Fan(Swath.WV1, 2, 20, 12, 2),
            .. Fan(Swath.EN, 1, 27, 0, 6),
            .. Fan(Swath.N1, 6, 18, 4, 5),
        ];

    public Polarisation[] Polarisations =>
        Swath is Swath.WV1 or Swath.WV2 ? [Polarisation.HH, Polarisation.VV] : Enum.GetValues<Polarisation>();

    public CalibrationParams Record(Polarisation polarisation)
    {
        // Each channel gets its own small errors, as a real antenna has.
        double flaw = Math.Sin((7.0 * (int)Swath) + (3.0 * (int)polarisation) + 1);
        return new CalibrationParams
        {
            Swath = Swath,
            Polarisation = polarisation,
            ElevationAntennaPattern = ElevationAntennaPattern.FromFunction(Near, Far, 601, 0.05, angle => Round(Elevation(angle, flaw))),
            AzimuthAntennaPattern = AzimuthAntennaPattern.FromFunction(
                401,
                0.005,
                angle => Math.Round(TwoWayDb(Length * (1 + (0.01 * flaw)), angle), 3)
            ),
            AzimuthAntennaElementPattern = IsSteered
                ? AzimuthAntennaElementPattern.FromFunction(
                    201,
                    0.03,
                    angle => Math.Round(TwoWayDb(Length / Tiles, angle + (0.02 * flaw)), 4)
                )
                : AzimuthAntennaElementPattern.Placeholder(),
            AbsoluteCalibrationConstant = 1,
            NoiseCalibrationFactor = Math.Round(0.7 + (0.15 * flaw), 4),
        };
    }

    private static IEnumerable<Beam> Fan(Swath first, int count, double near, double step, double width, bool isSteered = false) =>
        Enumerable
            .Range(0, count)
            .Select(index => new Beam(
                first + index,
                Math.Round(near + (index * step), 2),
                Math.Round(near + (index * step) + width, 2),
                isSteered
            ));

    // The floor keeps the nulls finite.
    private static double TwoWayDb(double aperture, double angle)
    {
        double phase = Math.PI * aperture / Wavelength * Math.Sin(double.DegreesToRadians(angle));
        double field = phase == 0 ? 1 : Math.Sin(phase) / phase;
        return 10 * Math.Log10((Math.Pow(field, 4) + 1e-6) / (1 + 1e-6));
    }

    // Four significant digits, as published products have.
    private static Complex Round(Complex value) => new(Round(value.Real), Round(value.Imaginary));

    private static double Round(double value) =>
        double.Parse(value.ToString("E3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // The rows are summed with a curved phase front that widens the beam. The roll angle is taken as 30 degrees.
    private Complex Elevation(double angle, double flaw)
    {
        double steering = Math.Sin(double.DegreesToRadians(angle)) - Math.Sin(double.DegreesToRadians(((Near + Far) / 2) - 30));
        Complex field = 0;
        for (int row = 0; row < Rows; row++)
        {
            double place = ((row + 0.5) / Rows) - 0.5;
            double phase =
                (Math.Tau * Height / Wavelength * place * steering)
                + ((Far - Near) * 1.3 * place * place)
                + (0.04 * flaw * Math.Sin(5.0 * row));
            field += Complex.FromPolarCoordinates((1 - (1.6 * place * place)) / Rows, phase);
        }

        return PeakValue * (1 + (0.05 * flaw)) * Complex.Pow(field, 4);
    }
}
