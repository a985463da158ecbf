namespace AuxCalBinding;

/// <summary>What an <see cref="ImpactNote"/> is about. Later releases may add kinds.</summary>
public enum ImpactNoteKind
{
    /// <summary>A product is for another satellite than the image.</summary>
    OtherMission,

    /// <summary>A product is for another instrument configuration than the image.</summary>
    OtherConfiguration,

    /// <summary>The old AUX_CAL product does not reproduce the annotation's pattern.</summary>
    OldPatternDiffers,

    /// <summary>The old AUX_PP1 product is not the one that the image names.</summary>
    OldPp1Differs,

    /// <summary>An AUX_CAL product was made from the synthetic sample.</summary>
    Synthetic,

    /// <summary>An AUX_CAL product has no manifest, so it may be for another satellite or configuration.</summary>
    IdentityUnknown,

    /// <summary>The Level-1 product lacks some of its annotations.</summary>
    AnnotationsMissing,

    /// <summary>The annotation has no roll, so it was computed.</summary>
    RollComputed,

    /// <summary>No AUX_PP1 products were given, so the results do not include the processing gains.</summary>
    ProcessingGainsLeftOut,

    /// <summary>The absolute calibration constant changes, which the results do not include.</summary>
    AbsoluteConstantChanged,

    /// <summary>The old absolute calibration constant is not known.</summary>
    AbsoluteConstantUnknown,

    /// <summary>The SLC was made without the phase correction, and the computed phase changes add it.</summary>
    PhaseCorrectionAdded,

    /// <summary>The image is an SLC, but a pattern has no phase.</summary>
    PhaseUnknown,

    /// <summary>The noise calibration factor differs from the old product's, which the results do not include.</summary>
    NoiseFactorChanged,

    /// <summary>The element pattern of an IW or EW swath differs from the old product's, which the results do not include.</summary>
    ElementPatternChanged,

    /// <summary>The azimuth pattern differs from the old product's, which the results do not include.</summary>
    AzimuthPatternChanged,

    /// <summary>The image's noise vectors were made with the old product, and do not fit a corrected image.</summary>
    NoiseVectorsStale,
}
