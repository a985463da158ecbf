using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>Collects the entries of a catalogue by reading the manifest of each product that a folder search finds.</summary>
internal sealed class CatalogueVisitor(ReadLimits limits) : ProductVisitor(AuxCalSchema.ProductType, limits)
{
    public List<CatalogueEntry> Entries { get; } = [];

    /// <summary>A report for each candidate that could not be read. Products of other types are not among them.</summary>
    public List<CheckReport> Skipped { get; } = [];

    protected override void OnProduct(string path, ProductRoot product)
    {
        var manifest = new AuxiliaryManifest(ConsistentProductReader.ReadManifest(product, Limits), AuxCalSchema.ProductType);
        Entries.Add(new CatalogueEntry(path, manifest));
    }

    protected override void OnFailure(string path, Exception failure)
    {
        bool isOtherProductType = failure is DocumentFormatException { Cause.Rule: XmlRules.WrongProduct };
        if (!isOtherProductType)
        {
            Skipped.Add(CheckReport.FromException(path, failure));
        }
    }
}
