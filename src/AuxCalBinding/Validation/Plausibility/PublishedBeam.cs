using AuxCalBinding.Model;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>An imaging beam as it is in the published products of S1A and S1B. Angles are in degrees.</summary>
/// <param name="Swath">The swath.</param>
/// <param name="Near">The nominal near range.</param>
/// <param name="Far">The nominal far range.</param>
/// <param name="Lobe">The main lobe. It is null for WV2, which has been published with two different beams.</param>
internal sealed record PublishedBeam(Swath Swath, double Near, double Far, PublishedLobe? Lobe)
{
    private const double SameRangeTolerance = 0.2;

    public static PublishedBeam[] All { get; } =
    [
        new(Swath.S1, 17.14, 22.7, new(144.7, 7.2, 20.29)),
        new(Swath.S2, 20.21, 25.51, new(144.5, 6.7, 23.1)),
        new(Swath.S3, 25.38, 30.17, new(145.3, 6.4, 28.03)),
        new(Swath.S4, 30.06, 34.35, new(146.4, 5.4, 32.4)),
        new(Swath.S5, 34.25, 38.05, new(151.9, 3.7, 36.09)),
        new(Swath.S6, 36.71, 40.21, new(149.8, 3.9, 38.38)),
        new(Swath.IW1, 26.72, 31.67, new(145.5, 6.9, 29.43)),
        new(Swath.IW2, 31.58, 36.15, new(147.4, 5.7, 34.1)),
        new(Swath.IW3, 36.06, 39.6, new(152.9, 3.8, 37.83)),
        new(Swath.EW1, 17.1, 25.24, new(142.5, 8.6, 21.37)),
        new(Swath.EW2, 25.19, 29.82, new(145.5, 6.1, 27.54)),
        new(Swath.EW3, 29.77, 34.27, new(147.3, 5.1, 32.22)),
        new(Swath.EW4, 34.22, 37.82, new(150.5, 3.7, 35.95)),
        new(Swath.EW5, 37.8, 40.37, new(149.9, 3.8, 39.06)),
        new(Swath.WV1, 20.18, 21.55, new(153.9, 3.6, 21.02)),
        new(Swath.WV2, 31.71, 32.78, null),
    ];

    public static PublishedBeam? Find(Swath swath) => Array.Find(All, beam => beam.Swath == swath);

    /// <summary>
    /// Whether most imaging records have the published nominal beams, which shows that the product describes the real antenna. The
    /// bundled sample describes an invented one.
    /// </summary>
    public static bool MatchesMostRecords(RecordCheck[] checks)
    {
        RecordCheck[] imaging = Array.FindAll(checks, check => SwathModes.IsImagingBeam(check.Record.Swath));
        int matches = imaging.Count(check => Find(check.Record.Swath)!.GetRangeDifference(check) <= SameRangeTolerance);
        return 2 * matches > imaging.Length;
    }

    /// <summary>
    /// Gives the larger of the differences in near range and far range from a record, or NaN if either could not be read.
    /// </summary>
    public double GetRangeDifference(RecordCheck check)
    {
        double near = check.GetScalar(ScalarField.NearRange) ?? double.NaN;
        double far = check.GetScalar(ScalarField.FarRange) ?? double.NaN;
        return Math.Max(Math.Abs(near - Near), Math.Abs(far - Far));
    }
}

/// <summary>A published main lobe: its peak in dB, its width in degrees, and the elevation angle of its middle in degrees.</summary>
internal sealed record PublishedLobe(double PeakDb, double Width, double Centre);
