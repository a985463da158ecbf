using AuxCalBinding.Features.Images;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>
/// The law by which the satellite rolls as its height changes, so that the beams stay on their swaths. The roll is the elevation
/// angle of an elevation pattern's centre: <c>ReferenceAngle - Sensitivity * (height - ReferenceHeight)</c>.
/// </summary>
public sealed class RollSteering
{
    private const string ProductType = "AUX_INS";
    private const string SteeringSection = "rollSteeringParams";

    // No satellite flies below this height in metres, so a smaller number was probably meant in kilometres.
    private const double MinOrbitHeight = 100_000;

    // The ground track repeats after 175 orbits in 12 days.
    private const double OrbitRadiansPerSecond = Math.Tau * 175 / (12 * 86400);

    // The height of the nominal orbit in metres is a Fourier series in the angle travelled since the ascending node. These are its mean,
    // and the amplitudes and phases of its first four harmonics.
    private const double MeanOrbitHeight = 707714.8;
    private static readonly (double Amplitude, double Phase)[] HeightHarmonics =
    [
        (8351.5, 3.1495),
        (8947.0, -1.5655),
        (23.32, -3.1297),
        (11.74, 4.7222),
    ];

    /// <summary>Creates a roll steering law from its three parameters.</summary>
    /// <param name="referenceAngle">The roll at the reference height, in degrees.</param>
    /// <param name="referenceHeight">The reference height, in metres above the WGS84 ellipsoid.</param>
    /// <param name="sensitivity">How far the roll falls as the satellite rises, in degrees for each metre.</param>
    /// <exception cref="ArgumentException">A number is not finite.</exception>
    public RollSteering(double referenceAngle, double referenceHeight, double sensitivity)
    {
        // The sum is not finite if any of its terms is not.
        if (!double.IsFinite(referenceAngle + referenceHeight + sensitivity))
        {
            throw new ArgumentException("The numbers of a roll steering law must be finite.");
        }

        ReferenceAngle = referenceAngle;
        ReferenceHeight = referenceHeight;
        Sensitivity = sensitivity;
    }

    /// <summary>The law of the published products: 29.45 degrees at 711,700 m, and 5.66e-5 degrees less for each metre more.</summary>
    public static RollSteering Nominal { get; } = new(ElevationAntennaPattern.NominalRoll, 711700, 5.66e-5);

    /// <summary>The roll at the reference height, in degrees.</summary>
    public double ReferenceAngle { get; }

    /// <summary>The reference height, in metres above the WGS84 ellipsoid.</summary>
    public double ReferenceHeight { get; }

    /// <summary>How far the roll falls as the satellite rises, in degrees for each metre.</summary>
    public double Sensitivity { get; }

    /// <summary>The errors and warnings about the package that the law was loaded from, such as a wrong checksum.</summary>
    public IReadOnlyList<Finding> Findings { get; private init; } = [];

    /// <summary>Reads the law from an AUX_INS product of any version: an XML file, a SAFE folder, a zip or a TGZ.</summary>
    /// <exception cref="DocumentFormatException">
    /// It is not an AUX_INS product, or one of the parameters is missing or malformed.
    /// </exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static RollSteering Load(string path, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        var input = ProductInput.Read(path, ProductType, limits);
        var root = XmlField.ParseRoot(input.Data, input.DataPath, limits, SteeringSection);
        root.EnsureRootName("auxiliaryInstrument", ProductType);
        XmlField law = root[SteeringSection];
        return new RollSteering(
            law["referenceAntennaAngle"].ReadNumber(),
            law["referenceHeight"].ReadNumber(),
            law["rollSteeringSensitivity"].ReadNumber()
        )
        {
            Findings = input.Findings,
        };
    }

    /// <summary>Returns the roll in degrees at a height in metres above the WGS84 ellipsoid.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The height is too low for an orbit, as one in kilometres would be.</exception>
    public double RollAtHeight(double height)
    {
        if (height < MinOrbitHeight)
        {
            string message = $"No satellite flies at {MessageText.FormatNumber(height)} m; give the height in metres.";
            throw new ArgumentOutOfRangeException(nameof(height), message);
        }

        return ReferenceAngle - (Sensitivity * (height - ReferenceHeight));
    }

    /// <summary>Returns the roll in degrees on the nominal orbit, at a time after the satellite crossed the equator northwards.</summary>
    public double RollAfterAscendingNode(TimeSpan time)
    {
        double heightAboveMean = 0;
        for (int order = 1; order <= HeightHarmonics.Length; order++)
        {
            (double amplitude, double phase) = HeightHarmonics[order - 1];
            heightAboveMean += amplitude * Math.Sin((order * OrbitRadiansPerSecond * time.TotalSeconds) + phase);
        }

        return RollAtHeight(MeanOrbitHeight + heightAboveMean);
    }
}
