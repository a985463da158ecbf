using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Checking;

/// <summary>Checks what a search has met, and keeps the reports and what was passed over.</summary>
internal sealed class CheckVisitor(InputChecker checker) : ProductVisitor(checker.SearchedType, checker.Limits)
{
    public List<CheckReport> Reports { get; } = [];

    public List<PassedOverPath> PassedOver { get; } = [];

    protected override void OnProduct(string path, ProductRoot product) => Reports.Add(new CheckReport(path, checker.Check(product)));

    protected override void OnXmlFile(Location file) => Reports.Add(new CheckReport(file.Given, checker.Check(file, isNamed: false)));

    // Spreadsheets and many other files are zips of XML.
    protected override void OnXmlEntry(ArchiveTree archive, string name)
    {
        var file = LooseFile.In(archive, name);
        RootTag root = RootTag.Of(SourceText.Decode(file.Content));
        if (
            root.IsCalibration
            || name.EndsWith(ProductNames.DataSuffix(AuxCalSchema.ProductType), StringComparison.OrdinalIgnoreCase)
            || (!root.IsFound && FileSigns.HasArchiveExtension(archive.Place.Path!))
        )
        {
            Reports.Add(new CheckReport(file.Path!, checker.CheckXml(file)));
        }
        else
        {
            OnPassedOver(file.Path!, "it is another kind of XML");
        }
    }

    protected override void OnPassedOver(string path, string reason) => PassedOver.Add(new PassedOverPath(path, reason));

    protected override void OnFailure(string path, Exception failure) => Reports.Add(CheckReport.Of(path, failure));
}
