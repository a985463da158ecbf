using System.Numerics;
using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Builds the calibration of an invented antenna with every imaging swath. Each record has its own elevation pattern.</summary>
internal static class SyntheticAntenna
{
    /// <summary>The index of the angle 0 in each elevation pattern.</summary>
    public const int CentreIndex = 60;

    /// <summary>The spacing of the values of each elevation pattern, in degrees.</summary>
    public const double AngleIncrement = 0.25;

    private const int BeamWidth = 4;

    public static Swath[] GetSwaths(string mode) =>
        [.. Enum.GetValues<Swath>().Where(swath => SwathModes.GetMode(swath) == mode && swath.ToString() != mode)];

    /// <summary>Returns the angle at which a swath's beam begins. Each beam is four degrees wide, and that of IW1 begins at 27.</summary>
    public static double GetNearRange(Swath swath)
    {
        string name = swath.ToString();
        int swathNumber = name[^1] - '0';
        int firstNearRange = name.StartsWith('I') ? 27 : 19;
        return firstNearRange + (BeamWidth * (swathNumber - 1));
    }

    public static AuxiliaryCalibration CreateCalibration() =>
        new()
        {
            CalibrationParamsList =
            [
                .. from mode in (string[])["SM", "IW", "EW", "WV"]
                from swath in GetSwaths(mode)
                from polarisation in Enum.GetValues<Polarisation>()
                select CreateRecord(swath, polarisation),
            ],
        };

    public static AuxCalDocument CreateDocument(Action<AuxiliaryCalibration> edit = null)
    {
        AuxiliaryCalibration calibration = CreateCalibration();
        edit?.Invoke(calibration);
        return new AuxCalDocument(calibration);
    }

    /// <summary>Returns the elevation pattern of IW1 VV.</summary>
    public static ElevationAntennaPattern Iw1Pattern(this AuxiliaryCalibration calibration) =>
        calibration[Swath.IW1, Polarisation.VV].ElevationAntennaPattern;

    /// <summary>Adds a gain in dB, as a function of the angle from the centre, and a constant phase in radians to each value.</summary>
    public static void AddGainAndPhase(this ElevationAntennaPattern pattern, Func<double, double> gainDbAtAngle, double phase = 0) =>
        pattern.Values = [
            .. pattern.Values.Zip(pattern.GetAngles(), (value, angle) =>
                value * Complex.FromPolarCoordinates(Math.Pow(10, gainDbAtAngle(angle) / 10), phase)
            ),
        ];

    private static CalibrationParams CreateRecord(Swath swath, Polarisation polarisation)
    {
        double near = GetNearRange(swath);
        double peakDb = 145 + (0.1 * (int)swath) + (0.5 * (int)polarisation);
        CalibrationParams record = Examples.Record(swath, polarisation);
        record.ElevationAntennaPattern = ElevationAntennaPattern.FromFunction(
            near,
            near + BeamWidth,
            (2 * CentreIndex) + 1,
            AngleIncrement,
            ValueAt
        );
        record.AzimuthAntennaElementPattern = SwathModes.IsSteered(swath)
            ? record.AzimuthAntennaElementPattern
            : AzimuthAntennaElementPattern.Placeholder();
        return record;

        Complex ValueAt(double angle)
        {
            // The gain is a parabola around the middle of the beam, down to a floor 40 dB below its peak, and the phase is linear.
            double angleFromPeak = angle + 29.45 - (near + (BeamWidth / 2));
            double gainDb = peakDb - Math.Min(0.5 * angleFromPeak * angleFromPeak, 40);
            return Complex.FromPolarCoordinates(Math.Pow(10, gainDb / 10), 1 + (0.2 * angleFromPeak));
        }
    }
}
