namespace AuxCalBinding;

/// <summary>Mends the faults whose right form is certain, and leaves every other byte as it is.</summary>
public static class AuxCalRepairer
{
    /// <summary>Mends what saving a document would write now. The document itself is not changed, and nothing is saved.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public static RepairResult Repair(AuxCalDocument document, RepairOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        var source = SourceText.Decode(XmlOf(document));
        var outline = new Outline(source, document.Limits);
        var patch = new TextPatch(source);
        PrologMender.Apply(source, outline, patch);
        StructureMender.Apply(outline.Root, document, patch);
        AuxCalDocument mended = document.WithMendedXml(patch.ToBytes());
        if (options is { FillGaps: true })
        {
            GapFiller.Apply(outline.Root, mended.Calibration, patch);
            mended = mended.WithMendedXml(XmlOf(mended));
        }

        List<RepairChange> changes = patch.ListChanges();
        IReadOnlyList<Finding> remaining = CalibrationReader.Check(XmlOf(mended), null, document.Limits);
        return document.IsNew
            ? new(mended, [.. changes.Select(change => change with { Line = 0 })], [.. remaining.Select(WithoutLine)])
            : new(mended, changes, remaining);
    }

    private static Finding WithoutLine(Finding finding) => finding with { Line = 0, Column = 0 };

    private static byte[] XmlOf(AuxCalDocument document)
    {
        using ByteBuffer xml = document.Serialise(new SaveOptions { AllowErrors = true });
        return xml.Written.ToArray();
    }
}
