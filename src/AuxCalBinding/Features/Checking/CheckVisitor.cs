using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Checking;

/// <summary>Checks each product that a folder search visits, and collects the reports and the paths that were skipped.</summary>
internal sealed class CheckVisitor(InputChecker checker) : ProductVisitor(checker.SearchedType, checker.Limits)
{
    public List<CheckReport> Reports { get; } = [];

    public List<PassedOverPath> SkippedPaths { get; } = [];

    protected override void OnProduct(string path, ProductRoot product) => Reports.Add(checker.Check(product).ToReport(path));

    protected override void OnXmlFile(ResolvedPath file) => Reports.Add(checker.Check(file, mayBeJson: false).ToReport(file.DisplayPath));

    // Spreadsheets and many other files are zips of XML, so an entry is checked only if there is reason to take it for AUX_CAL.
    protected override void OnXmlEntry(ArchiveTree archive, string name)
    {
        var file = StandaloneFile.ReadFromArchive(archive, name);
        RootTag root = RootTag.Read(SourceText.Decode(file.Content));
        bool hasCalibrationName = name.EndsWith(
            ProductNames.GetDataFileSuffix(AuxCalSchema.ProductType),
            StringComparison.OrdinalIgnoreCase
        );
        bool mayBeDamagedCalibration = !root.IsFound && ArchiveFormatDetector.HasArchiveExtension(archive.ArchiveLocation.Path!);
        if (root.IsCalibration || hasCalibrationName || mayBeDamagedCalibration)
        {
            Reports.Add(checker.CheckXml(file).ToReport(file.Path!));
        }
        else
        {
            OnSkipped(file.Path!, "it is another kind of XML");
        }
    }

    protected override void OnSkipped(string path, string reason) => SkippedPaths.Add(new PassedOverPath(path, reason));

    protected override void OnFailure(string path, Exception failure) => Reports.Add(CheckReport.FromException(path, failure));
}
