using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>Reads the manifest of each product that a search has met.</summary>
internal sealed class CatalogueVisitor(ReadLimits limits) : ProductVisitor(AuxCalSchema.ProductType, limits)
{
    public List<CatalogueEntry> Entries { get; } = [];

    public List<CheckReport> Skipped { get; } = [];

    protected override void OnProduct(string path, ProductRoot product) =>
        Entries.Add(new CatalogueEntry(path, new ManifestFile(ConsistentReader.ReadManifest(product, Limits), AuxCalSchema.ProductType)));

    protected override void OnFailure(string path, Exception failure)
    {
        if (failure is not DocumentFormatException { Cause.Rule: XmlRules.WrongProduct })
        {
            Skipped.Add(CheckReport.Of(path, failure));
        }
    }
}
