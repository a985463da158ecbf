using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Images;

/// <summary>Finds what else a new product would change in an image, beyond an impact's figures.</summary>
internal static class OmissionNotes
{
    /// <param name="swaths">The figures.</param>
    /// <param name="noiseDb">How far the figures may be from zero although nothing has changed.</param>
    public static IEnumerable<ImpactNote> Of(SwathImpact[] swaths, double noiseDb)
    {
        foreach (SwathImpact swath in swaths.Where(HasOtherNoise))
        {
            (double before, double after) = (swath.Records.Old!.NoiseCalibrationFactor, swath.Records.New.NoiseCalibrationFactor);
            yield return new(
                ImpactNoteKind.NoiseFactorChanged,
                $"the noise calibration factor of {swath} goes from {before} to {after}; no figure includes that"
            );
        }

        if (Listed(swath => Modes.IsSteered(swath.Swath) && Changes(swath, PatternField.AzimuthElement)) is { } scalloped)
        {
            yield return new(
                ImpactNoteKind.ElementPatternChanged,
                $"the element pattern of {scalloped} changes, and with it the de-scalloping of each burst; no figure includes that"
            );
        }

        if (Listed(swath => Changes(swath, PatternField.Azimuth)) is { } focused)
        {
            yield return new(ImpactNoteKind.AzimuthPatternChanged, $"the azimuth pattern of {focused} changes; no figure includes that");
        }

        if (Listed(swath => HasOtherNoise(swath) || Math.Max(-swath.MinDb, swath.MaxDb) > noiseDb) is { } stale)
        {
            yield return new(
                ImpactNoteKind.NoiseVectorsStale,
                $"the image's noise vectors for {stale} go stale: they follow the pattern and the noise factor, so correct them too before removing noise"
            );
        }

        string? Listed(Predicate<SwathImpact> isChosen) =>
            Array.FindAll(swaths, isChosen) is { Length: > 0 } chosen ? string.Join(", ", chosen.AsEnumerable()) : null;
    }

    private static bool HasOtherNoise(SwathImpact swath) =>
        swath.Records is ({ } old, var current) && !old.NoiseCalibrationFactor.Equals(current.NoiseCalibrationFactor);

    private static bool Changes(SwathImpact swath, PatternField field) =>
        swath.Records is ({ } old, var current)
        && (field.Of(old)!, field.Of(current)!) is var (before, after)
        && !(before.Grid.Equals(after.Grid) && before.Numbers.SequenceEqual(after.Numbers, EqualityComparer<double>.Default));
}
