using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Begins and ends the writing of a model. The text is meaningless if a fatal fault was logged.</summary>
internal static class DocumentWriter
{
    /// <summary>Writes a loaded document again, in its own encoding.</summary>
    public static ByteBuffer Write<T>(string rootName, IWritableRoot<T> binding, T root, LoadedDocument loaded, FaultLog faults)
        where T : class
    {
        ReadOnlySpan<byte> text = loaded.Text.Bytes;
        var output = new ByteBuffer(text.Length + 4096);
        using var pass = new WritePass(binding.Info.Schema, loaded, SourceLayout.Of(text, loaded.RootStart), output, faults);
        output.Append(text[..loaded.RootStart]);
        int end = WriteOldRoot(pass, new OutgoingElement(binding.Info.Root ?? new ElementInfo(rootName), 0, 1, default), binding, root);
        output.Append(text[end..]);
        pass.Identity.CheckReferences();
        if (pass.Excusable.Count > 0 && !output.Written.SequenceEqual(text))
        {
            ReportNew(pass, loaded.Faults);
        }

        if (faults.FatalCount == 0)
        {
            loaded.Text.Source.Fit(output, faults);
            loaded.Text.Source.Encode(output);
        }

        return output;
    }

    /// <summary>Writes a new document, in UTF-8.</summary>
    public static ByteBuffer WriteNew<T>(string rootName, IWritableRoot<T> binding, T root, SourceLayout layout, FaultLog faults)
        where T : class
    {
        var output = new ByteBuffer(1 << 16);
        using var pass = new WritePass(binding.Info.Schema, null, layout, output, faults);
        output.Append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8);
        WriteRoot(pass, binding.Info.Root ?? new ElementInfo(rootName), binding, root);
        output.Append("\n"u8);
        pass.Identity.CheckReferences();
        ReportNew(pass, new FaultLog());
        return output;
    }

    /// <summary>Writes an object as an element that is to be part of a larger document, and that gets its name there.</summary>
    public static ByteBuffer WriteFragment<T>(IWritableRoot<T> binding, T value, FaultLog faults)
        where T : class
    {
        var output = new ByteBuffer(1 << 12);
        using var pass = new WritePass(binding.Info.Schema, null, SourceLayout.Compact, output, faults);
        WriteRoot(pass, binding.Info.DeclareFragment(), binding, value);
        ReportNew(pass, new FaultLog());
        return output;
    }

    private static void WriteRoot<T>(WritePass pass, ElementInfo element, IWritableRoot<T> binding, T root)
        where T : class
    {
        using var prefixes = new PrefixLoan(pass.Namespaces);
        binding.WriteElement(new BindingWriter(pass), new OutgoingElement(element, 0, 1, default), root);
    }

    // Gives where its old text ends.
    private static int WriteOldRoot<T>(WritePass pass, OutgoingElement occurrence, IWritableRoot<T> binding, T root)
        where T : class
    {
        using var prefixes = new PrefixLoan(pass.Namespaces);
        var writer = new BindingWriter(pass);
        if (writer.TryCopy(occurrence, binding, root, pass.Document!.RootStart, out int end))
        {
            return end;
        }

        int node = pass.Outline.Read(pass.Host!.Bytes, pass.Document.RootStart);
        binding.WriteElement(writer, occurrence with { Basis = new Basis(pass.Host, node, Reuse.Text) { IsInPlace = true } }, root);
        return pass.Outline[node].End;
    }

    // After a fatal fault, parts of the text are missing, and what they would have held is no fault of its own.
    private static void ReportNew(WritePass pass, FaultLog old)
    {
        if (pass.Excusable.Count > 0 && pass.Faults.FatalCount == 0)
        {
            foreach (Fault fault in pass.Excusable.Beyond(old).Where(fault => fault.Severity == Severity.Error))
            {
                pass.Faults.Add(fault with { Offset = -1 });
            }
        }
    }
}
