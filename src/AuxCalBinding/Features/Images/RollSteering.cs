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
    private const string Section = "rollSteeringParams";
    private const double LowestOrbit = 100_000;
    private const double MeanHeight = 707714.8;

    // The ground track repeats after 175 orbits in 12 days.
    private const double RadiansPerSecond = Math.Tau * 175 / (12 * 86400);

    private static readonly (double Metres, double Phase)[] HeightHarmonics =
    [
        (8351.5, 3.1495),
        (8947.0, -1.5655),
        (23.32, -3.1297),
        (11.74, 4.7222),
    ];

    /// <summary>Makes a law of your own.</summary>
    /// <param name="referenceAngle">The roll at the reference height, in degrees.</param>
    /// <param name="referenceHeight">Metres above the WGS84 ellipsoid.</param>
    /// <param name="sensitivity">How far the roll falls as the satellite rises, in degrees for each metre.</param>
    /// <exception cref="ArgumentException">A number is not finite.</exception>
    public RollSteering(double referenceAngle, double referenceHeight, double sensitivity) =>
        (ReferenceAngle, ReferenceHeight, Sensitivity) = double.IsFinite(referenceAngle + referenceHeight + sensitivity)
            ? (referenceAngle, referenceHeight, sensitivity)
            : throw new ArgumentException("The numbers of a roll steering law must be finite.");

    /// <summary>The law of the published products: 29.45 degrees at 711,700 m, and 5.66e-5 degrees less for each metre more.</summary>
    public static RollSteering Nominal { get; } = new(ElevationAntennaPattern.NominalRoll, 711700, 5.66e-5);

    /// <summary>The roll at the reference height, in degrees.</summary>
    public double ReferenceAngle { get; }

    /// <summary>The reference height, in metres above the WGS84 ellipsoid.</summary>
    public double ReferenceHeight { get; }

    /// <summary>How far the roll falls as the satellite rises, in degrees for each metre.</summary>
    public double Sensitivity { get; }

    /// <summary>What was wrong with the package that the law was loaded from, such as its checksum.</summary>
    public IReadOnlyList<Finding> Findings { get; private init; } = [];

    /// <summary>Reads the law from an AUX_INS product of any version: an XML file, a SAFE folder, a zip or a TGZ.</summary>
    /// <exception cref="DocumentFormatException">It is no AUX_INS product, or one of the three numbers is unknown.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static RollSteering Load(string path, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        var input = ProductInput.Read(path, ProductType, limits);
        NamedField law = NamedField.Parse(input.Data, input.DataPath, limits, Section).AsRootOf(ProductType, "auxiliaryInstrument")[
            Section
        ];
        return new RollSteering(
            law["referenceAntennaAngle"].Number(),
            law["referenceHeight"].Number(),
            law["rollSteeringSensitivity"].Number()
        )
        {
            Findings = input.Findings,
        };
    }

    /// <summary>Gives the roll in degrees at a height in metres above the WGS84 ellipsoid.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The height is too low for an orbit, as one in kilometres would be.</exception>
    public double RollAtHeight(double height) =>
        height < LowestOrbit
            ? throw new ArgumentOutOfRangeException(
                nameof(height),
                $"No satellite flies at {Wording.Number(height)} m; give the height in metres."
            )
            : ReferenceAngle - (Sensitivity * (height - ReferenceHeight));

    /// <summary>Gives the roll in degrees on the nominal orbit, at a time after the satellite crossed the equator northwards.</summary>
    public double RollAfterAscendingNode(TimeSpan time) =>
        RollAtHeight(
            MeanHeight
                + HeightHarmonics
                    .Select(
                        (harmonic, index) =>
                            harmonic.Metres * Math.Sin(((index + 1) * RadiansPerSecond * time.TotalSeconds) + harmonic.Phase)
                    )
                    .Sum()
        );
}
