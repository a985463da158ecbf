namespace AuxCalBinding.Cli;

/// <summary>Loads what a path argument names, under the limits that the options give.</summary>
internal sealed class Inputs
{
    private const int EnoughToTellJson = 4096;

    private readonly Option<int?> _maxBytes = Parameters.Whole(
        "--max-bytes",
        1,
        "The largest file to read, once unpacked. The default is 64 MiB."
    );
    private readonly Option<int?> _maxDepth = Parameters.Whole(
        "--max-depth",
        1,
        "The deepest nesting of elements to read. The default is 64."
    );

    public IEnumerable<Option> Options => [_maxBytes, _maxDepth];

    // White space, byte-order marks and the zeros of UTF-16.
    private static ReadOnlySpan<byte> Padding => [0x20, 0x09, 0x0D, 0x0A, 0x00, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF];

    public ReadLimits Limits(ParseResult call) =>
        new()
        {
            MaxBytes = call.GetValue(_maxBytes) ?? ReadLimits.Default.MaxBytes,
            MaxDepth = call.GetValue(_maxDepth) ?? ReadLimits.Default.MaxDepth,
        };

    /// <summary>Also prints the document's findings, as messages.</summary>
    public AuxCalDocument Load(ParseResult call, string path, Terminal terminal)
    {
        AuxCalDocument document =
            path == Parameters.StandardStream ? LoadPipe(terminal.TakeInput(), Limits(call)) : LoadPath(path, Limits(call));
        FindingPrinter.ToError(document.Findings, terminal);
        return document;
    }

    private static AuxCalDocument LoadPath(string path, ReadLimits limits)
    {
        if (!File.Exists(path))
        {
            return AuxCalDocument.Load(path, limits);
        }

        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek)
        {
            return LoadPipe(file, limits);
        }

        byte[] start = new byte[EnoughToTellJson];
        return IsJson(start.AsSpan(0, file.Read(start)), path) ? AuxCalJson.Load(path, limits) : AuxCalDocument.Load(path, limits);
    }

    // Reading just past the limit lets the library refuse it in its own words.
    private static AuxCalDocument LoadPipe(Stream pipe, ReadLimits limits)
    {
        var bytes = new MemoryStream();
        byte[] chunk = new byte[1 << 16];
        while (bytes.Length <= Math.Min(limits.MaxBytes, int.MaxValue / 2) && pipe.Read(chunk) is > 0 and int read)
        {
            bytes.Write(chunk, 0, read);
        }

        bytes.Position = 0;
        return IsJson(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), "")
            ? AuxCalJson.Load(bytes, limits)
            : AuxCalDocument.Load(bytes, limits);
    }

    // The name decides only where the content is neither, so that the complaint is about the right format.
    private static bool IsJson(ReadOnlySpan<byte> start, string path) =>
        start.TrimStart(Padding) switch
        {
            [(byte)'{' or (byte)'[', ..] => true,
            [(byte)'<', ..] or [(byte)'P', (byte)'K', ..] or [0x1F, ..] => false,
            _ => Outputs.FormatOf(path) == OutputFormat.Json,
        };
}
