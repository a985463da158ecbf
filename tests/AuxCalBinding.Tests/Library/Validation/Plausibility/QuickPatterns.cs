namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>Shortens patterns, so that tests which check whole products take less time outside CI.</summary>
internal static class QuickPatterns
{
    private const int Step = 4;

    /// <summary>
    /// Keeps every fourth value of each elevation and azimuth pattern, which preserves their shape. A full run keeps every value.
    /// </summary>
    public static AuxCalDocument ThinnedInQuickRun(this AuxCalDocument document)
    {
        if (TrialLength.IsFull)
        {
            return document;
        }

        foreach (CalibrationParams record in document.Calibration.CalibrationParamsList)
        {
            ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
            elevation.ElevationAngleIncrement *= Step;
            if (elevation.HasPhase)
            {
                elevation.Values = Thin(elevation.Values);
            }
            else
            {
                elevation.ValuesDb = Thin(elevation.ValuesDb);
            }

            AzimuthAntennaPattern azimuth = record.AzimuthAntennaPattern;
            if (!azimuth.IsPlaceholder)
            {
                azimuth.AzimuthAngleIncrement *= Step;
                azimuth.Values = Thin(azimuth.Values);
            }
        }

        return document;
    }

    private static T[] Thin<T>(T[] values) => [.. values.Where((_, index) => index % Step == 0)];
}
