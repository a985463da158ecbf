using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>A manifest's reference to a file.</summary>
internal sealed record ManifestLink(SourceElement Element, string Href)
{
    /// <summary>The name within the package, or null if the reference is absolute, a URL, or climbs out.</summary>
    public string? Name { get; } = ManifestReferences.Resolve(Href);

    public static ManifestLink? Of(SourceElement? element) =>
        element?.Attribute("href") is { } href ? new ManifestLink(element, href) : null;

    public static IEnumerable<ManifestLink> AllIn(SourceElement root) =>
        root.Descendants("metadataReference").Concat(root.Descendants("fileLocation")).Select(Of).OfType<ManifestLink>();
}
