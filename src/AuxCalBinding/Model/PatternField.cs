namespace AuxCalBinding.Model;

/// <summary>Describes one of the three patterns of a record, so that code can loop over them.</summary>
/// <param name="ElementName">The name of the pattern's XML element.</param>
/// <param name="Label">What messages call the pattern.</param>
/// <param name="GetPattern">Gets the pattern from a record. It is null in an incomplete model.</param>
internal sealed record PatternField(string ElementName, string Label, Func<CalibrationParams, AntennaPattern?> GetPattern)
{
    public static PatternField Elevation { get; } =
        new("elevationAntennaPattern", "elevation pattern", record => record.ElevationAntennaPattern);

    public static PatternField Azimuth { get; } = new("azimuthAntennaPattern", "azimuth pattern", record => record.AzimuthAntennaPattern);

    public static PatternField AzimuthElement { get; } =
        new("azimuthAntennaElementPattern", "azimuth element pattern", record => record.AzimuthAntennaElementPattern);

    public static PatternField[] All { get; } = [Elevation, Azimuth, AzimuthElement];

    /// <summary>The field for the pattern's angle increment, which is the last scalar of each pattern.</summary>
    public ScalarField Increment =>
        field ??= Array.FindLast(ScalarField.InFileOrder, scalar => scalar.Pattern?.ElementName == ElementName)!;

    public static PatternField FromKind(PatternKind kind) =>
        kind switch
        {
            PatternKind.Elevation => Elevation,
            PatternKind.Azimuth => Azimuth,
            PatternKind.Element => AzimuthElement,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), $"There is no kind of pattern with the number {kind}."),
        };
}
