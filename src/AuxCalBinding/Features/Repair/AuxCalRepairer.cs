using AuxCalBinding.Documents;
using AuxCalBinding.Features.Repair;
using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>Repairs the errors in an AUX_CAL file whose correction is certain, and leaves every other byte unchanged.</summary>
public static class AuxCalRepairer
{
    /// <summary>
    /// Repairs the XML that saving the document would write now. The document itself is not changed, and nothing is saved.
    /// </summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    /// <exception cref="DocumentFormatException">The repair would take more than 250,000 changes.</exception>
    public static RepairResult Repair(AuxCalDocument document, RepairOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        var source = SourceText.Decode(Serialise(document, out Finding[] unknownContentFindings));
        var layout = new XmlFileLayout(source, document.Limits);
        var patch = new TextPatch(source);
        PrologRepairer.Apply(source, layout, patch);
        ElementRepairer.Apply(layout.Root, document, patch);
        AuxCalDocument repaired = document.WithRepairedXml(patch.ToBytes());
        if (options is { FillGaps: true })
        {
            GapFiller.Apply(layout.Root, repaired.Calibration, patch);
            repaired = repaired.WithRepairedXml(Serialise(repaired, out _));
        }

        // A document that was not read from XML has no lines that the user could look up, so its results get none.
        List<RepairChange> changes = patch.ListChanges();
        IReadOnlyList<Finding> remaining = CalibrationReader.Check(Serialise(repaired, out _), path: null, document.Limits);
        return new RepairResult(
            repaired,
            document.IsNew ? [.. changes.Select(change => change with { Line = 0 })] : changes,
            document.IsNew ? [.. remaining.Select(WithoutLine)] : remaining
        )
        {
            Found = document.Findings,
            Warnings = [.. unknownContentFindings, .. DataLossWarnings.Find(layout.Root, document.Calibration)],
        };
    }

    /// <summary>
    /// Loads a product or its JSON form, and repairs it. Unlike <see cref="Repair(AuxCalDocument, RepairOptions?)"/>, this also repairs a
    /// count that gives the number of floats instead of the number of I Q pairs, which prevents a file from loading. Nothing is saved.
    /// </summary>
    /// <exception cref="DocumentFormatException">
    /// A value is unknown or ambiguous, or the repair would take more than 250,000 changes.
    /// </exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static RepairResult LoadAndRepair(string path, RepairOptions? options = null, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        return Repair(ProductInput.Read(path, AuxCalSchema.ProductType, limits), options, limits);
    }

    /// <summary>
    /// Like <see cref="LoadAndRepair(string, RepairOptions?, ReadLimits?)"/>, but reads a stream from its current position, and leaves it
    /// open.
    /// </summary>
    /// <exception cref="DocumentFormatException">
    /// A value is unknown or ambiguous, or the repair would take more than 250,000 changes.
    /// </exception>
    public static RepairResult LoadAndRepair(Stream stream, RepairOptions? options = null, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        return Repair(ProductInput.Read(stream, AuxCalSchema.ProductType, limits), options, limits);
    }

    private static RepairResult Repair(ProductInput input, RepairOptions? options, ReadLimits limits)
    {
        try
        {
            return Repair(XmlOrJsonLoader.Read(input, limits), options);
        }
        catch (DocumentFormatException unreadable)
            when (unreadable.Findings.All(finding => !finding.IsFatal || finding.Rule == XmlRules.CountMismatch))
        {
            // Only counts prevent loading, so those that count floats are corrected first. If another count is wrong too, loading fails
            // again, and the error names only that count.
            TextPatch countPatch = PairCountRepairer.Apply(input.Data, limits);
            RepairResult result = Repair(AuxCalDocument.FromInput(input with { Data = countPatch.ToBytes() }, limits), options);
            return new RepairResult(
                result.Document,
                [.. countPatch.ListChanges().Concat(result.Changes).OrderBy(change => change.Line)],
                result.Remaining
            )
            {
                Found = unreadable.Findings,
                Warnings = result.Warnings,
            };
        }
    }

    private static Finding WithoutLine(Finding finding) => finding with { Line = 0, Column = 0 };

    private static byte[] Serialise(AuxCalDocument document, out Finding[] unknownContentFindings)
    {
        using ByteBuffer xml = document.SerializeAllowingErrors(out unknownContentFindings);
        return xml.Written.ToArray();
    }
}
