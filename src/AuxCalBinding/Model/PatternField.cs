namespace AuxCalBinding.Model;

/// <summary>Describes one of the three patterns of a record, so that code can loop over them.</summary>
/// <param name="Element">The name of the pattern's XML element.</param>
/// <param name="Label">What messages call the pattern.</param>
/// <param name="Of">Gets the pattern from a record. It is null in an incomplete model.</param>
internal sealed record PatternField(string Element, string Label, Func<CalibrationParams, AntennaPattern?> Of)
{
    public static PatternField Elevation { get; } =
        new("elevationAntennaPattern", "elevation pattern", record => record.ElevationAntennaPattern);

    public static PatternField Azimuth { get; } = new("azimuthAntennaPattern", "azimuth pattern", record => record.AzimuthAntennaPattern);

    public static PatternField AzimuthElement { get; } =
        new("azimuthAntennaElementPattern", "azimuth element pattern", record => record.AzimuthAntennaElementPattern);

    public static PatternField[] All { get; } = [Elevation, Azimuth, AzimuthElement];

    /// <summary>The field for the pattern's angle increment, which is the last scalar of each pattern.</summary>
    public ScalarField Increment => field ??= Array.FindLast(ScalarField.InOrder, scalar => scalar.Pattern?.Element == Element)!;

    public static PatternField OfKind(PatternKind kind) =>
        kind switch
        {
            PatternKind.Elevation => Elevation,
            PatternKind.Azimuth => Azimuth,
            PatternKind.Element => AzimuthElement,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), $"There is no kind of pattern with the number {kind}."),
        };
}
