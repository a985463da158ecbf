namespace AuxCalBinding;

/// <summary>What the JSON and the CSV writer share: a complete model goes in, and nothing comes out until all is written.</summary>
internal static class Export
{
    public static void ToFile(AuxCalDocument document, string path, Action<AuxCalDocument, ByteBuffer> write)
    {
        SaveTarget.EnsureNoPackage(path);
        using ByteBuffer text = Render(document, write);
        AtomicFile.Write(path, text.Written);
    }

    public static void ToStream(AuxCalDocument document, Stream stream, Action<AuxCalDocument, ByteBuffer> write)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer text = Render(document, write);
        stream.Write(text.Written);
    }

    private static ByteBuffer Render(AuxCalDocument document, Action<AuxCalDocument, ByteBuffer> write)
    {
        // The XML writer is the one judge of what is incomplete.
        ArgumentNullException.ThrowIfNull(document);
        ByteBuffer text = document.Serialise(new SaveOptions { AllowErrors = true });
        text.Length = 0;
        write(document, text);
        return text;
    }
}
