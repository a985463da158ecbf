namespace AuxCalBinding.Runtime;

/// <summary>
/// Judges what was written by reading it. The writer sees one value at a time, and so misses a wrong combination of elements, a broken
/// key or a fault in untyped content; the reader already knows them all.
/// </summary>
internal static class ReadBack
{
    public static ReadLimits Limits { get; } = new() { MaxDepth = int.MaxValue };

    /// <summary>Logs the errors that the new text has and the source had not.</summary>
    public static void Check(ByteBuffer written, SourceText? source, FaultLog faults, Action<SourceText, FaultLog> read)
    {
        if (faults.FatalCount > 0 || (source is not null && written.Written.SequenceEqual(source.Utf8.Span)))
        {
            return;
        }

        var now = new FaultLog();
        read(SourceText.OfUtf8(written.WrittenMemory), now);
        if (now.Count == 0)
        {
            return;
        }

        var before = new FaultLog();
        if (source is not null)
        {
            read(source, before);
        }

        // Where the writer has reported a rule, it has the better words.
        foreach (
            Fault fault in now.Beyond(before)
                .Where(fault => fault.Severity == Severity.Error && (fault.IsFatal || !faults.Has(fault.Rule)))
                .ToList()
        )
        {
            faults.Add(fault with { Offset = -1 });
        }
    }
}
