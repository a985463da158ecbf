namespace AuxCalBinding.Runtime.Output;

/// <summary>
/// Combines the findings of writing a model with those of reading the result again. The reader sees old and new errors alike, while only
/// the writer sees what could not be written or was left out.
/// </summary>
internal static class ModelFindings
{
    /// <summary>Returns the reader's findings, and those of the writer's that are of a kind which the reader did not find.</summary>
    public static Finding[] ForCompleteXml(IReadOnlyList<Finding> writerFindings, IReadOnlyList<Finding> readerFindings) =>
        [
            .. readerFindings.Select(WithoutPosition),
            .. writerFindings.Where(written => !readerFindings.Any(read => read.Rule == written.Rule && read.Severity == written.Severity)),
        ];

    /// <summary>
    /// Returns the writer's findings, and those of the load that still apply. The reader's other findings are left out, because they may
    /// only describe the gaps that the writer has left in the XML.
    /// </summary>
    public static Finding[] ForIncompleteXml(
        IReadOnlyList<Finding> writerFindings,
        IReadOnlyList<Finding> readerFindings,
        IReadOnlyList<Finding> loadFindings
    )
    {
        // The record is not compared, because an edit may have moved or renamed it.
        IEnumerable<Finding> remaining = readerFindings
            .Where(read => loadFindings.Any(loaded => loaded.Rule == read.Rule && loaded.Field == read.Field))
            .Where(read => !writerFindings.Any(written => written.Message == read.Message));
        return [.. writerFindings, .. remaining.Select(WithoutPosition)];
    }

    // The XML has not been saved, so there is no file in which a line could be looked up.
    private static Finding WithoutPosition(Finding finding) => finding with { Line = 0, Column = 0 };
}
