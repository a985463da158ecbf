namespace AuxCalBinding;

/// <summary>
/// An AUX_CAL file of version 2.10 or 2.9. Saving reuses the loaded text wherever a value is unchanged, so an unedited
/// document gives the same bytes and an edited one differs only at the edits.
/// </summary>
public sealed partial class AuxCalDocument
{
    private readonly AuxCalSchema? _schema;
    private readonly CalibrationData? _source;
    private readonly ProductInput _input;

    /// <summary>Makes a new document, which is saved as indented UTF-8 with its records in the order given.</summary>
    public AuxCalDocument(AuxiliaryCalibration calibration)
        : this(
            calibration ?? throw new ArgumentNullException(nameof(calibration)),
            null,
            [],
            ProductInput.Of(new LooseFile(null, default)),
            ReadLimits.Default
        )
    { }

    internal AuxCalDocument(
        AuxiliaryCalibration calibration,
        AuxCalSchema? schema,
        IReadOnlyList<Finding> findings,
        ProductInput input,
        ReadLimits limits,
        CalibrationData? source = null
    ) => (Calibration, _schema, Findings, _input, Limits, _source) = (calibration, schema, findings, input, limits, source);

    /// <summary>The model. Edit it in place.</summary>
    public AuxiliaryCalibration Calibration { get; }

    /// <summary>The version that the document is saved in: "2.10" or "2.9".</summary>
    public string SchemaVersion => Schema.Version.Name;

    /// <summary>The product's identity, or null if it did not come from a SAFE package with a readable manifest.</summary>
    public AuxCalManifest? Manifest => Package?.Manifest?.Identity is { } identity ? AuxCalManifest.Of(identity) : null;

    /// <summary>What was wrong with the file and its package when it was loaded, though every value could be read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal AuxCalSchema Schema => _schema ?? AuxCalSchema.Of(Calibration);

    internal SourcePackage? Package => _input.Package;

    internal Origin Origin => _input.Origin;

    /// <summary>Whether it was read from JSON, or made in code, rather than read from XML.</summary>
    internal bool IsNew => _source is null;

    /// <summary>The limits that it was loaded under, which hold for the package that it is saved into as well.</summary>
    internal ReadLimits Limits { get; }

    /// <summary>Whether its values came from elsewhere than its text and its package.</summary>
    internal bool HasForeignValues { get; private set; }

    /// <summary>The product that its values came from, if that is known and is not its own.</summary>
    internal AuxCalManifest? ValuesSource { get; private set; }

    /// <summary>
    /// Like <see cref="WithValuesOf(AuxiliaryCalibration)"/>. If the other document is another product, saving the result as a
    /// package gives a warning.
    /// </summary>
    /// <exception cref="ArgumentException">The values are of the other version.</exception>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public AuxCalDocument WithValuesOf(AuxCalDocument other)
    {
        ArgumentNullException.ThrowIfNull(other);
        AuxCalDocument result = WithValuesOf(other.Calibration);
        result.ValuesSource =
            (other.ValuesSource ?? other.Manifest) is { } source && source.ProductName != Manifest?.ProductName ? source : null;
        return result;
    }

    /// <summary>
    /// Makes a new document with this one's text and package, and other values. Saved, it differs from this one's file only where the
    /// values do, so an edit that went through JSON comes back without loss.
    /// </summary>
    /// <param name="values">The records, in the order wanted. They are copied.</param>
    /// <exception cref="ArgumentException">The values are of the other version.</exception>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public AuxCalDocument WithValuesOf(AuxiliaryCalibration values)
    {
        var given = new AuxCalDocument(values);
        given.SerialiseDespiteErrors(out _).Dispose();
        if (given.Schema != Schema && values.CalibrationParamsList.Count > 0)
        {
            throw new ArgumentException(
                $"Values of version {given.SchemaVersion} cannot be laid onto a product of version {SchemaVersion}."
            );
        }

        using ByteBuffer? written = _source is null ? SerialiseDespiteErrors(out _) : null;
        AuxCalDocument result = WithXml(written?.Written.ToArray() ?? _input.Data);
        ValueTransfer.Lay(values, result.Calibration);
        result.HasForeignValues = true;
        return result;
    }

    /// <summary>Like <see cref="WithXml"/> for this document's own XML once mended, so what is known of its source still holds.</summary>
    internal AuxCalDocument WithMendedXml(ReadOnlyMemory<byte> xml)
    {
        AuxCalDocument mended = WithXml(xml);
        (mended.HasForeignValues, mended.ValuesSource) = (HasForeignValues, ValuesSource);
        return IsNew ? new AuxCalDocument(mended.Calibration, mended.Schema, [], _input, Limits) : mended;
    }

    /// <summary>Reads other XML as a new document, which stands for this one: it has the same package, and may be saved in its place.</summary>
    private AuxCalDocument WithXml(ReadOnlyMemory<byte> xml) => From(_input with { Data = xml }, Limits);
}
