namespace AuxCalBinding.Documents;

/// <summary>Reads the files that are embedded in the library: the XSDs and the sample product.</summary>
internal static class EmbeddedResources
{
    public static byte[] Read(string name)
    {
        using Stream stream = typeof(EmbeddedResources).Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException($"The library was built without '{name}'.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
