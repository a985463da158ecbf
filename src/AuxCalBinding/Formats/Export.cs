using AuxCalBinding.Documents;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Formats;

/// <summary>Writes what is made from products: JSON, tables and pictures. Nothing comes out until all is ready.</summary>
internal static class Export
{
    /// <summary>Writes a file that is neither part of a package nor one of the files that it was made from.</summary>
    public static void ToFile(string path, ReadOnlyMemory<byte> content, Func<Location, bool>? isInput = null) =>
        FileWriter.Write(path, target => Plan(target, content, isInput, origin: null));

    public static void ToFile(AuxCalDocument document, string path, Action<AuxCalDocument, ByteBuffer> write)
    {
        using ByteBuffer text = Render(document, write);
        ToFile(path, text.WrittenMemory, document.Origin.IsIn);
    }

    /// <summary>Writes a form that can be loaded again. A document that was not loaded from XML may replace its own file with it.</summary>
    public static void ToLoadableFile(
        AuxCalDocument document,
        string path,
        ReadOnlyMemory<byte> text,
        SaveOptions? options,
        CancellationToken cancellationToken
    )
    {
        Origin origin = document.Origin;
        Func<Location, bool>? isInput = document.IsNew ? null : origin.IsIn;
        FileWriter.Save(path, text, origin, target => Plan(target, text, isInput, origin), options, cancellationToken);
    }

    public static async Task ToStreamAsync(
        AuxCalDocument document,
        Stream stream,
        Action<AuxCalDocument, ByteBuffer> write,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer text = Render(document, write);
        await stream.WriteAsync(text.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    public static void ToStream(
        AuxCalDocument document,
        Stream stream,
        Action<AuxCalDocument, ByteBuffer> write,
        SaveOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer text = Render(document, write, options);
        stream.Write(text.Written);
    }

    private static IEnumerable<Finding> OfStaleCount(AuxCalDocument document) =>
        document
            .Findings.Where(finding => finding.Rule == XmlRules.CountMismatch)
            .Select(stale =>
                WriteRules.Warning(
                    stale.Path,
                    XmlRules.ContentDropped,
                    "the stale count is left out, though it may be the only sign of a lost record"
                )
            );

    private static WritePlan Plan(Location target, ReadOnlyMemory<byte> content, Func<Location, bool>? isInput, Origin? origin) =>
        target.Kind == FileKind.File && isInput?.Invoke(target) == true
            ? new Refuse(target, "it is the input, which this would destroy; choose another name")
            : SavePlanner.PlanOutsidePackages(target, content, origin);

    /// <summary>The options say what becomes of the warnings that content which the schema lacks is left out.</summary>
    public static ByteBuffer Render(AuxCalDocument document, Action<AuxCalDocument, ByteBuffer> write, SaveOptions? options = null)
    {
        // The XML writer is the one judge of what is incomplete.
        ArgumentNullException.ThrowIfNull(document);
        ByteBuffer text = document.SerialiseDespiteErrors(out Finding[] ofUnknownContent);
        if (options is not null && document.Findings.Count + ofUnknownContent.Length > 0)
        {
            // XML that is written anew holds only values too, and so leaves out the same.
            new AuxCalDocument(document.Calibration).SerialiseDespiteErrors(out Finding[] dropped).Dispose();
            SaveRefusedException.ThrowIfStrict([.. dropped, .. OfStaleCount(document)], options);
        }

        text.Length = 0;
        write(document, text);
        return text;
    }
}
