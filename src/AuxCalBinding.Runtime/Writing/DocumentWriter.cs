using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The entry point for writing: runs the generated writer on a model, has the reader validate the result if there is any doubt, and
/// returns the bytes. It logs the errors that the loaded file did not have. The bytes are meaningless if one of those is fatal.
/// </summary>
internal static class DocumentWriter
{
    private const int RoomForEdits = 4096;
    private const int InitialDocumentCapacity = 1 << 16;
    private const int InitialFragmentCapacity = 1 << 12;

    /// <summary>Writes a loaded document as UTF-8, whatever its declaration says, and reuses its source text.</summary>
    public static ByteBuffer Write<T>(
        string rootName,
        IWritableRoot<T> binding,
        T root,
        LoadedDocument loaded,
        DiagnosticLog diagnostics,
        bool usesComparer = true
    )
        where T : class
    {
        ReadOnlySpan<byte> text = loaded.Text.Bytes;
        var output = new ByteBuffer(text.Length + RoomForEdits);
        using var pass = new WritePass(binding.Info.Schema, loaded, SourceLayout.Detect(text, loaded.RootStart), output, diagnostics)
        {
            UsesComparer = usesComparer,
        };
        output.Append(text[..loaded.RootStart]);
        int end = WriteRoot(pass, binding.Info.Root ?? new ElementInfo(rootName), binding, root);
        output.Append(text[end..]);
        Validate(pass, diagnostics, reader => reader.Read(rootName, binding, binding.CreateEmpty()));
        return output;
    }

    /// <summary>Writes a new document, in UTF-8.</summary>
    public static ByteBuffer WriteNew<T>(string rootName, IWritableRoot<T> binding, T root, SourceLayout layout, DiagnosticLog diagnostics)
        where T : class
    {
        var output = new ByteBuffer(InitialDocumentCapacity);
        using var pass = new WritePass(binding.Info.Schema, document: null, layout, output, diagnostics);
        output.Append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8);
        WriteRoot(pass, binding.Info.Root ?? new ElementInfo(rootName), binding, root);
        output.Append("\n"u8);
        Validate(pass, diagnostics, reader => reader.Read(rootName, binding, binding.CreateEmpty()));
        return output;
    }

    /// <summary>
    /// Writes an object as an element that will be part of a larger document. The caller gives the element its real name.
    /// </summary>
    public static ByteBuffer WriteFragment<T>(IWritableRoot<T> binding, T value, DiagnosticLog diagnostics)
        where T : class
    {
        var output = new ByteBuffer(InitialFragmentCapacity);
        using var pass = new WritePass(binding.Info.Schema, document: null, SourceLayout.Compact, output, diagnostics);
        WriteRoot(pass, binding.Info.DeclareFragment(), binding, value);
        Validate(pass, diagnostics, reader => reader.ValidateFragment(binding));
        return output;
    }

    // Returns the offset at which the root element ends in the loaded text, or 0 for a new document.
    private static int WriteRoot<T>(WritePass pass, ElementInfo element, IWritableRoot<T> binding, T root)
        where T : class
    {
        using var prefixes = new AmbientNamespaceScope(pass.Namespaces);
        var writer = new BindingWriter(pass);
        var occurrence = new ElementOccurrence(element, Slot: 0, Ordinal: 1, Source: default);
        if (pass.TargetText is not { } text)
        {
            binding.WriteElement(writer, occurrence, root);
            return 0;
        }

        if (writer.TryCopy(occurrence, binding, root, text.RootStart, out int end))
        {
            return end;
        }

        int node = pass.Sources.ReadElement(text, text.RootStart);
        binding.WriteElement(writer, occurrence with { Source = new SourceReference(text, node, Reuse.Text) { IsInPlace = true } }, root);
        return pass.SourceNodes[node].End;
    }

    private static void Validate(WritePass pass, DiagnosticLog diagnostics, Action<DocumentReader> read)
    {
        IEnumerable<Diagnostic> newErrors = [];
        if (diagnostics.FatalCount > 0)
        {
            // Parts of the output are missing, which would mislead the reader. If all source texts are valid, every error is new anyway.
            newErrors = pass.SourceMap.IsRecording ? [] : pass.Log.SuspectedErrors;
        }
        else if (pass.Log.NeedsValidation && !IsUnchanged(pass))
        {
            List<Diagnostic> errors = [];
            var output = SourceText.FromUtf8(pass.Output.WrittenMemory);
            var readerLog = new DiagnosticLog { OnError = errors.Add };
            read(new DocumentReader(output, ReadLimits.None, readerLog) { IsLenient = pass.Names.IsLenient, AllowsDoctype = true });
            newErrors = new NewErrorFinder(pass.TargetText, pass.SourceMap.ToDictionary()).Find(pass.Output.Written, errors);
        }

        foreach (Diagnostic error in newErrors)
        {
            diagnostics.Add(error with { Offset = -1 });
        }
    }

    private static bool IsUnchanged(WritePass pass) => pass.TargetText is { } text && pass.Output.Written.SequenceEqual(text.Bytes);
}
