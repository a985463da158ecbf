using AuxCalBinding.Documents;
using AuxCalBinding.Features.Repair;
using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>Mends the faults whose right form is certain, and leaves every other byte as it is.</summary>
public static class AuxCalRepairer
{
    /// <summary>Mends what saving a document would write now. The document itself is not changed, and nothing is saved.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    /// <exception cref="DocumentFormatException">The repair would take more than 250,000 changes.</exception>
    public static RepairResult Repair(AuxCalDocument document, RepairOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        var source = SourceText.Decode(XmlOf(document, out Finding[] ofUnknownContent));
        var outline = new Outline(source, document.Limits);
        var patch = new TextPatch(source);
        PrologMender.Apply(source, outline, patch);
        StructureMender.Apply(outline.Root, document, patch);
        AuxCalDocument mended = document.WithMendedXml(patch.ToBytes());
        if (options is { FillGaps: true })
        {
            GapFiller.Apply(outline.Root, mended.Calibration, patch);
            mended = mended.WithMendedXml(XmlOf(mended, out _));
        }

        List<RepairChange> changes = patch.ListChanges();
        IReadOnlyList<Finding> remaining = CalibrationReader.Check(XmlOf(mended, out _), null, document.Limits);
        return new RepairResult(
            mended,
            document.IsNew ? [.. changes.Select(change => change with { Line = 0 })] : changes,
            document.IsNew ? [.. remaining.Select(WithoutLine)] : remaining
        )
        {
            Found = document.Findings,
            Warnings = [.. ofUnknownContent, .. HiddenLosses.Of(outline.Root, document.Calibration)],
        };
    }

    /// <summary>
    /// Loads a product or its JSON form, and mends it. This also mends a count of floats where pairs were meant, which keeps a file
    /// from loading. Nothing is saved.
    /// </summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous, or it would take more than 250,000 changes.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static RepairResult LoadAndRepair(string path, RepairOptions? options = null, ReadLimits? limits = null) =>
        Repair(ProductInput.Read(path, AuxCalSchema.ProductType, limits ??= ReadLimits.Default), options, limits);

    /// <summary>Like <see cref="LoadAndRepair(string, RepairOptions?, ReadLimits?)"/> for the rest of a stream, which it leaves open.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous, or it would take more than 250,000 changes.</exception>
    public static RepairResult LoadAndRepair(Stream stream, RepairOptions? options = null, ReadLimits? limits = null) =>
        Repair(ProductInput.Read(stream, AuxCalSchema.ProductType, limits ??= ReadLimits.Default), options, limits);

    private static RepairResult Repair(ProductInput input, RepairOptions? options, ReadLimits limits)
    {
        try
        {
            return Repair(AnyForm.Read(input, limits), options);
        }
        catch (DocumentFormatException unreadable)
            when (unreadable.Findings.All(finding => !finding.IsFatal || finding.Rule == XmlRules.CountMismatch))
        {
            // If another count is wrong too, loading fails again, and names only that one.
            TextPatch counts = PairCountMender.Apply(input.Data, limits);
            RepairResult rest = Repair(AuxCalDocument.From(input with { Data = counts.ToBytes() }, limits), options);
            return new RepairResult(
                rest.Document,
                [.. counts.ListChanges().Concat(rest.Changes).OrderBy(change => change.Line)],
                rest.Remaining
            )
            {
                Found = unreadable.Findings,
                Warnings = rest.Warnings,
            };
        }
    }

    private static Finding WithoutLine(Finding finding) => finding with { Line = 0, Column = 0 };

    private static byte[] XmlOf(AuxCalDocument document, out Finding[] ofUnknownContent)
    {
        using ByteBuffer xml = document.SerialiseDespiteErrors(out ofUnknownContent);
        return xml.Written.ToArray();
    }
}
