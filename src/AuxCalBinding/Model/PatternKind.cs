namespace AuxCalBinding;

/// <summary>One of the three patterns of a record.</summary>
public enum PatternKind
{
    /// <summary><see cref="CalibrationParams.ElevationAntennaPattern"/>.</summary>
    Elevation,

    /// <summary><see cref="CalibrationParams.AzimuthAntennaPattern"/>.</summary>
    Azimuth,

    /// <summary><see cref="CalibrationParams.AzimuthAntennaElementPattern"/>.</summary>
    Element,
}
