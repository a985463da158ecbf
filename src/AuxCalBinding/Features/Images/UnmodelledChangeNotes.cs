using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// Collects the notes about effects of a new product that <see cref="ImageImpact"/> does not compute: changes to the noise calibration
/// factor and to the two azimuth patterns, and noise vectors that no longer fit the image.
/// </summary>
internal static class UnmodelledChangeNotes
{
    private const string NotIncluded = "no figure includes that";

    /// <param name="swaths">The computed changes.</param>
    /// <param name="toleranceDb">How far a computed change may be from zero although nothing has changed.</param>
    public static IEnumerable<ImpactNote> Collect(SwathImpact[] swaths, double toleranceDb)
    {
        foreach (SwathImpact swath in swaths.Where(HasNoiseFactorChanged))
        {
            double before = swath.Records.Old!.NoiseCalibrationFactor;
            double after = swath.Records.New.NoiseCalibrationFactor;
            yield return new(
                ImpactNoteKind.NoiseFactorChanged,
                $"the noise calibration factor of {swath} goes from {before} to {after}; {NotIncluded}"
            );
        }

        if (JoinNames(swaths.Where(HasDescallopingChanged)) is { } withNewElementPattern)
        {
            yield return new(
                ImpactNoteKind.ElementPatternChanged,
                $"the element pattern of {withNewElementPattern} changes, and with it the de-scalloping of each burst; {NotIncluded}"
            );
        }

        if (JoinNames(swaths.Where(swath => HasPatternChanged(swath, PatternField.Azimuth))) is { } withNewAzimuthPattern)
        {
            yield return new(
                ImpactNoteKind.AzimuthPatternChanged,
                $"the azimuth pattern of {withNewAzimuthPattern} changes; {NotIncluded}"
            );
        }

        if (JoinNames(swaths.Where(swath => HasNoiseFactorChanged(swath) || HasIntensityChanged(swath, toleranceDb))) is { } withStaleNoise)
        {
            const string Advice = "they follow the pattern and the noise factor, so correct them too before removing noise";
            yield return new(ImpactNoteKind.NoiseVectorsStale, $"the image's noise vectors for {withStaleNoise} go stale: {Advice}");
        }
    }

    /// <summary>Returns a list such as "IW1 VV, IW2 VV", or null if there are no swaths.</summary>
    private static string? JoinNames(IEnumerable<SwathImpact> swaths)
    {
        string names = string.Join(", ", swaths);
        return names.Length == 0 ? null : names;
    }

    private static bool HasIntensityChanged(SwathImpact swath, double toleranceDb) => Math.Max(-swath.MinDb, swath.MaxDb) > toleranceDb;

    private static bool HasNoiseFactorChanged(SwathImpact swath) =>
        swath.Records.Old is { } old && !old.NoiseCalibrationFactor.Equals(swath.Records.New.NoiseCalibrationFactor);

    // Only the swaths of IW and EW, whose beam is steered in azimuth, are de-scalloped with the element pattern.
    private static bool HasDescallopingChanged(SwathImpact swath) =>
        SwathModes.IsSteered(swath.Swath) && HasPatternChanged(swath, PatternField.AzimuthElement);

    /// <summary>Whether a pattern differs between the old and the new product. It is false if no old product was given.</summary>
    private static bool HasPatternChanged(SwathImpact swath, PatternField field)
    {
        if (swath.Records.Old is not { } oldRecord)
        {
            return false;
        }

        AntennaPattern before = field.GetPattern(oldRecord)!;
        AntennaPattern after = field.GetPattern(swath.Records.New)!;
        return !before.Grid.Equals(after.Grid)
            || !before.StoredNumbers.SequenceEqual(after.StoredNumbers, EqualityComparer<double>.Default);
    }
}
