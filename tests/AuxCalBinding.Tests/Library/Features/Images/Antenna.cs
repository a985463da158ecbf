using System.Numerics;
using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>An invented antenna with every imaging swath. No two of its records have the same elevation pattern.</summary>
internal static class Antenna
{
    public static Swath[] SwathsOf(string mode) =>
        [.. Enum.GetValues<Swath>().Where(swath => Modes.Of(swath) == mode && swath.ToString() != mode)];

    /// <summary>The beams are four degrees wide, and that of IW1 reaches from 27 to 31 degrees.</summary>
    public static double NearRange(Swath swath) => (swath.ToString().StartsWith('I') ? 23 : 15) + (4 * (swath.ToString()[^1] - '0'));

    public static AuxiliaryCalibration Calibration() =>
        new()
        {
            CalibrationParamsList =
            [
                .. from mode in (string[])["SM", "IW", "EW", "WV"]
                from swath in SwathsOf(mode)
                from polarisation in Enum.GetValues<Polarisation>()
                select Record(swath, polarisation),
            ],
        };

    public static AuxCalDocument Product(Action<AuxiliaryCalibration> edit = null)
    {
        AuxiliaryCalibration calibration = Calibration();
        edit?.Invoke(calibration);
        return new AuxCalDocument(calibration);
    }

    public static ElevationAntennaPattern Iw1(this AuxiliaryCalibration calibration) =>
        calibration[Swath.IW1, Polarisation.VV].ElevationAntennaPattern;

    /// <summary>Multiplies each value by a gain in dB, which is given its angle from the centre, and turns it by a phase.</summary>
    public static void Raise(this ElevationAntennaPattern pattern, Func<double, double> dbAt, double phase = 0) =>
        pattern.Values = [
            .. pattern.Values.Zip(
                pattern.GetAngles(),
                (value, angle) => value * Complex.FromPolarCoordinates(Math.Pow(10, dbAt(angle) / 10), phase)
            ),
        ];

    private static CalibrationParams Record(Swath swath, Polarisation polarisation)
    {
        (double near, double peakDb) = (NearRange(swath), 145 + (0.1 * (int)swath) + (0.5 * (int)polarisation));
        CalibrationParams record = Examples.Record(swath, polarisation);
        record.ElevationAntennaPattern = ElevationAntennaPattern.FromFunction(near, near + 4, 121, 0.25, ValueAt);
        record.AzimuthAntennaElementPattern = Modes.IsSteered(swath)
            ? record.AzimuthAntennaElementPattern
            : AzimuthAntennaElementPattern.Placeholder();
        return record;

        Complex ValueAt(double angle)
        {
            double offBeam = angle + 29.45 - (near + 2);
            return Complex.FromPolarCoordinates(Math.Pow(10, (peakDb - Math.Min(0.5 * offBeam * offBeam, 40)) / 10), 1 + (0.2 * offBeam));
        }
    }
}
