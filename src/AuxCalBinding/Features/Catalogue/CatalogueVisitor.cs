using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>Makes the entries of a catalogue by reading the manifest of each product that a folder search finds.</summary>
/// <param name="limits">The limits on what is read.</param>
/// <param name="onEntry">Receives each entry, with the product's files, which can be read only until it returns.</param>
internal sealed class CatalogueVisitor(ReadLimits limits, Action<CatalogueEntry, ProductRoot> onEntry)
    : ProductVisitor(AuxCalSchema.ProductType, limits)
{
    /// <summary>A report for each candidate that could not be read. Products of other types are not among them.</summary>
    public List<CheckReport> Skipped { get; } = [];

    protected override void OnProduct(string path, ProductRoot product)
    {
        var manifest = new AuxiliaryManifest(ConsistentProductReader.ReadManifest(product, Limits), AuxCalSchema.ProductType);
        onEntry(new CatalogueEntry(path, manifest) { ArchiveFile = (product.Tree as ArchiveTree)?.ArchiveLocation.File }, product);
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
