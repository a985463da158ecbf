namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>Reads a product with the BCL alone, so that a test can compare our output with bytes that our own code has not touched.</summary>
internal static class StoredProduct
{
    /// <summary>Reads the XML of a standalone file, a SAFE folder or an archive. The path may go on inside an archive of several products.</summary>
    public static byte[] ReadDataFile(string path)
    {
        if (Directory.Exists(path))
        {
            return File.ReadAllBytes(Directory.GetFiles(Path.Join(path, "data"), "*.xml").Single());
        }

        string file = path;
        while (!File.Exists(file))
        {
            file = Path.GetDirectoryName(file);
        }

        (string Name, byte[] Bytes)[] entries = [.. Archives.Unpack(file, File.ReadAllBytes(file))];
        return entries.Length == 1 ? entries[0].Bytes : entries.Single(entry => IsDataFileOf(path, entry.Name)).Bytes;
    }

    private static bool IsDataFileOf(string product, string entry)
    {
        string name = Normalise(entry);
        return name.StartsWith(Normalise(product), StringComparison.Ordinal)
            && name.EndsWith(".xml", StringComparison.Ordinal)
            && Path.GetFileName(Path.GetDirectoryName(name)) == "data"
            && !Path.GetFileName(name).StartsWith('.');
    }

    private static string Normalise(string path) => path.Replace('\\', '/').Replace("/./", "/", StringComparison.Ordinal);
}
