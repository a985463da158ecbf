using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging;

/// <summary>Reads only the manifest of a product, or a manifest file of any name.</summary>
internal static class ManifestLoader
{
    public static ManifestXml Load(string path, ReadLimits limits) => Locator(limits).Open(path);

    public static ManifestXml Load(Stream stream, ReadLimits limits) =>
        Locator(limits).Open(new LooseFile(null, BoundedInput.Read(stream, null, limits)));

    private static ProductLocator<ManifestXml> Locator(ReadLimits limits) =>
        new(limits, product => ConsistentReader.ReadManifest(product, limits), file => ManifestXml.Parse(file.Content, file.Path, limits));
}
