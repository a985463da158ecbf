namespace AuxCalBinding;

/// <summary>A manifest's reference to a file.</summary>
internal sealed record ManifestLink(SourceElement Element, string Href)
{
    /// <summary>The name within the package, or null if the reference is absolute, a URL, or climbs out.</summary>
    public string? Name { get; } = Resolve(Uri.UnescapeDataString(Href.Trim()));

    public static ManifestLink? Of(SourceElement? element) =>
        element?.Attribute("href") is { } href ? new ManifestLink(element, href) : null;

    public static IEnumerable<ManifestLink> AllIn(SourceElement root) =>
        root.Descendants("metadataReference").Concat(root.Descendants("fileLocation")).Select(Of).OfType<ManifestLink>();

    private static string? Resolve(string href)
    {
        if (href is ['/' or '\\', ..] || href.Contains(':') || href.Any(char.IsControl))
        {
            return null;
        }

        List<string> steps = [];
        foreach (string step in href.Split('/', '\\').Where(step => step is not ("" or ".")))
        {
            if (step != "..")
            {
                steps.Add(step);
            }
            else if (steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else
            {
                return null;
            }
        }

        return steps.Count == 0 ? null : string.Join('/', steps);
    }
}
