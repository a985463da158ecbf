using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>
/// A serialized document that is about to be saved to a path, with everything that <see cref="SavePlanner"/> needs to know about it.
/// This class serves any auxiliary product, and <see cref="CalibrationSaveRequest"/> adds what is known about AUX_CAL.
/// </summary>
/// <param name="xml">The XML to save.</param>
/// <param name="history">Where the document was loaded from and saved to.</param>
/// <param name="package">The package that the document was loaded from, if any.</param>
/// <param name="limits">The limits that the document was loaded with.</param>
internal class SaveRequest(ReadOnlyMemory<byte> xml, FileHistory history, SourcePackage? package, ReadLimits limits)
{
    public ReadOnlyMemory<byte> Xml => xml;

    public FileHistory History => history;

    public SourcePackage? Package => package;

    public ReadLimits Limits => limits;

    /// <summary>The limits for reading a target's manifest. The document's own limits can raise the defaults, but not lower them.</summary>
    public ReadLimits ManifestLimits =>
        new()
        {
            MaxBytes = Math.Max(limits.MaxBytes, ReadLimits.Default.MaxBytes),
            MaxDepth = Math.Max(limits.MaxDepth, ReadLimits.Default.MaxDepth),
        };

    /// <summary>The product type, such as AUX_CAL, or null if there is no manifest to state it.</summary>
    public virtual string? ProductType => package?.Manifest?.Type;

    /// <summary>Names the type of the document in messages: its product type, or else its root element.</summary>
    public string TypeDisplayName => ProductType ?? $"<{Root.Name}>";

    /// <summary>The advice in a message that warns against saving different data under an existing product identity.</summary>
    public virtual string NewProductAdvice => "other data needs a product with an identity of its own";

    /// <summary>Whether the document's values were imported from another model, rather than loaded from its own file.</summary>
    public virtual bool HasImportedValues => false;

    /// <summary>Names the other product that the imported values are known to come from, or is null.</summary>
    public virtual string? ValuesSourceName => null;

    protected RootTag Root => RootTag.ReadSkippingDoctype(xml);

    public void Save(string path, SaveOptions? options, CancellationToken cancellationToken)
    {
        var planner = new SavePlanner(this, options ?? new SaveOptions());
        FileWriter.Save(path, xml, history, planner.Plan, options, cancellationToken);
    }

    public Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken) =>
        Task.Run(() => Save(path, options, cancellationToken), cancellationToken);

    public bool HasSameRootElement(RootTag other) => other.IsFound && other.Name == Root.Name;

    public virtual bool HasSameSchemaVersion(RootTag other) => other.SchemaVersion == Root.SchemaVersion;

    /// <summary>Describes how this save changes a package's data, in words that can be followed by "in PRODUCT".</summary>
    /// <param name="existingData">The current content of the package's data file.</param>
    /// <param name="isStrict">Whether the warning stops the save, so that it must say what would have happened.</param>
    public virtual string DescribeReplacement(ReadOnlyMemory<byte> existingData, bool isStrict) =>
        $"other data {(isStrict ? "would replace" : "replaced")} what was";
}
