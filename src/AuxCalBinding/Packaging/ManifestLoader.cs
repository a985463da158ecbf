using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging;

/// <summary>Loads the manifest of a product without reading its data. The input may also be a manifest file with any name.</summary>
internal static class ManifestLoader
{
    public static ManifestXml Load(string path, ReadLimits limits) => CreateLocator(limits).Open(path);

    public static ManifestXml Load(Stream stream, ReadLimits limits) =>
        CreateLocator(limits).Open(new StandaloneFile(null, BoundedStreamReader.Read(stream, null, limits)));

    private static ProductLocator<ManifestXml> CreateLocator(ReadLimits limits) =>
        new(
            limits,
            product => ConsistentProductReader.ReadManifest(product, limits),
            file => ManifestXml.Parse(file.Content, file.Path, limits)
        );
}
