using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The entry point for writing: runs the generated writer on a model, and returns the bytes. They are meaningless if a fatal error was
/// logged.
/// </summary>
internal static class DocumentWriter
{
    private const int RoomForEdits = 4096;
    private const int InitialDocumentCapacity = 1 << 16;
    private const int InitialFragmentCapacity = 1 << 12;

    /// <summary>Writes a loaded document as UTF-8, whatever its declaration says, and reuses its source text.</summary>
    public static ByteBuffer Write<T>(string rootName, IWritableRoot<T> binding, T root, LoadedDocument loaded, DiagnosticLog diagnostics)
        where T : class
    {
        ReadOnlySpan<byte> text = loaded.Text.Bytes;
        var output = new ByteBuffer(text.Length + RoomForEdits);
        using var pass = new WritePass(binding.Info.Schema, loaded, SourceLayout.Detect(text, loaded.RootStart), output, diagnostics);
        output.Append(text[..loaded.RootStart]);
        ElementInfo element = binding.Info.Root ?? new ElementInfo(rootName);
        int end = WriteLoadedRoot(pass, CreateRootOccurrence(element), binding, root);
        output.Append(text[end..]);
        pass.Identity.CheckReferences();
        if (pass.PossiblyPreexisting.Count > 0 && !output.Written.SequenceEqual(text))
        {
            ReportNewErrors(pass, loaded.Diagnostics);
        }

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
        pass.Identity.CheckReferences();
        ReportNewErrors(pass, new DiagnosticLog());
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
        ReportNewErrors(pass, new DiagnosticLog());
        return output;
    }

    private static ElementOccurrence CreateRootOccurrence(ElementInfo element) => new(element, Slot: 0, Ordinal: 1, Source: default);

    private static void WriteRoot<T>(WritePass pass, ElementInfo element, IWritableRoot<T> binding, T root)
        where T : class
    {
        using var prefixes = new AmbientNamespaceScope(pass.Namespaces);
        binding.WriteElement(new BindingWriter(pass), CreateRootOccurrence(element), root);
    }

    // Returns the offset at which the root element ends in the source text.
    private static int WriteLoadedRoot<T>(WritePass pass, ElementOccurrence occurrence, IWritableRoot<T> binding, T root)
        where T : class
    {
        using var prefixes = new AmbientNamespaceScope(pass.Namespaces);
        var writer = new BindingWriter(pass);
        if (writer.TryCopy(occurrence, binding, root, pass.Document!.RootStart, out int end))
        {
            return end;
        }

        int node = pass.SourceNodes.Read(pass.TargetText!.Bytes, pass.Document.RootStart);
        var source = new SourceReference(pass.TargetText, node, Reuse.Text) { IsInPlace = true };
        binding.WriteElement(writer, occurrence with { Source = source }, root);
        return pass.SourceNodes[node].End;
    }

    // Reports the possibly pre-existing errors that the load did not have. After a fatal error parts of the output are missing, which
    // would cause further, misleading errors, so nothing is reported then.
    private static void ReportNewErrors(WritePass pass, DiagnosticLog loadDiagnostics)
    {
        if (pass.PossiblyPreexisting.Count > 0 && pass.Diagnostics.FatalCount == 0)
        {
            IEnumerable<Diagnostic> added = pass.PossiblyPreexisting.Except(loadDiagnostics);
            foreach (Diagnostic diagnostic in added.Where(diagnostic => diagnostic.Severity == Severity.Error))
            {
                pass.Diagnostics.Add(diagnostic with { Offset = -1 });
            }
        }
    }
}
