using System.Numerics;
using AuxCalBinding.Features.Images;

namespace AuxCalBinding;

/// <summary>
/// The geometry of one swath of an image at one time, and the elevation pattern that the processor computed for it. The three lists
/// have one item for each sample, from near range to far range.
/// </summary>
public sealed class AnnotatedPattern
{
    internal AnnotatedPattern() { }

    /// <summary>The swath. A GRD image has patterns for each of the swaths that were merged into it.</summary>
    public Swath Swath { get; internal init; }

    /// <summary>The polarisation.</summary>
    public Polarisation Polarisation { get; internal init; }

    /// <summary>The annotation's file name. The image file has the same name with another extension.</summary>
    public string AnnotationFile { get; internal init; } = "";

    /// <summary>The zero-Doppler time at which the pattern applies, in UTC.</summary>
    public DateTime AzimuthTime { get; internal init; }

    /// <summary>The elevation angle of the pattern's centre, in degrees.</summary>
    public double Roll { get; internal init; }

    /// <summary>Whether the annotation has no roll, so that <see cref="Roll"/> comes from the steering law and the nominal orbit.</summary>
    public bool IsRollComputed { get; internal init; }

    /// <summary>The two-way slant range time of each sample, in seconds.</summary>
    public IReadOnlyList<double> SlantRangeTimes { get; internal init; } = [];

    /// <summary>The elevation angle of each sample, in degrees from nadir.</summary>
    public IReadOnlyList<double> ElevationAngles { get; internal init; } = [];

    /// <summary>The linear, two-way pattern at each sample. The gain in dB is 10 log10 of the magnitude.</summary>
    public IReadOnlyList<Complex> Values { get; internal init; } = [];

    /// <summary>Whether the annotation holds complex values. Otherwise the imaginary parts of <see cref="Values"/> are zero.</summary>
    public bool HasPhase { get; internal init; }

    /// <summary>False if the annotation says that the image was not corrected for the pattern.</summary>
    public bool WasApplied { get; internal init; }

    /// <summary>The kind of the image's product, which selects its processing gains in AUX_PP1.</summary>
    internal Level1ProductKind ProductKind { get; init; }

    /// <summary>The absolute calibration constant that the image was made with, if the product has its calibration annotation.</summary>
    internal double? AbsoluteConstant { get; init; }
}
