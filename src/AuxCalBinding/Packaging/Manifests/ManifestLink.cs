using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>A manifest's reference to a file.</summary>
internal sealed record ManifestLink(SourceElement Element, string Href)
{
    /// <summary>The file's name within the package, or null if the reference is absolute, is a URL, or leads out of the package.</summary>
    public string? Name { get; } = ManifestReferenceReader.ResolveHref(Href);

    /// <summary>Returns the link in an element's href attribute, or null if there is no element or no such attribute.</summary>
    public static ManifestLink? FromElement(SourceElement? element) =>
        element?.GetAttributeValue("href") is { } href ? new ManifestLink(element, href) : null;

    public static IEnumerable<ManifestLink> FindAll(SourceElement root) =>
        root.Descendants("metadataReference").Concat(root.Descendants("fileLocation")).Select(FromElement).OfType<ManifestLink>();
}
