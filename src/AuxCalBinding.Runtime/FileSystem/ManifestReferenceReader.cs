using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A file that a manifest refers to.</summary>
/// <param name="Name">The file's path within the package, with forward slashes.</param>
/// <param name="IsData">Whether the file is a data object, whose size and checksum the manifest states.</param>
internal sealed record ManifestReference(string Name, bool IsData);

/// <summary>Reads which files the XFDU manifest of a SAFE package refers to.</summary>
internal static class ManifestReferenceReader
{
    /// <summary>Returns the references to files inside the package, or null if the bytes are not a well-formed manifest.</summary>
    public static List<ManifestReference>? Read(ReadOnlyMemory<byte> manifest)
    {
        var diagnostics = new DiagnosticLog();
        var tokenizer = new XmlTokenizer(SourceText.Decode(manifest), ReadLimits.None, diagnostics) { AllowsDoctype = true };
        if (tokenizer.Next() != XmlToken.StartTag || !HasLocalName(tokenizer, "XFDU"u8))
        {
            return null;
        }

        List<ManifestReference> references = [];
        for (XmlToken token = tokenizer.Next(); token != XmlToken.End; token = tokenizer.Next())
        {
            if (token == XmlToken.StartTag && FindHref(tokenizer) is { } href && ResolveHref(href) is { } name)
            {
                references.Add(new ManifestReference(name, IsData: HasLocalName(tokenizer, "fileLocation"u8)));
            }
        }

        return diagnostics.FatalCount == 0 ? references : null;
    }

    /// <summary>Turns an href into a path within the package. Returns null if it is absolute, is a URL, or leads out.</summary>
    public static string? ResolveHref(string href)
    {
        // Most links have no escapes, and then a first load is spared the assembly of Uri.
        string path = href.Contains('%') ? Unescape(href.Trim()) : href.Trim();
        if (path is ['/' or '\\', ..] || path.Contains(':') || path.Any(char.IsControl))
        {
            return null;
        }

        List<string> segments = [];
        foreach (string segment in path.Split('/', '\\').Where(segment => segment is not ("" or ".")))
        {
            if (segment != "..")
            {
                segments.Add(segment);
            }
            else if (segments.Count > 0)
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else
            {
                return null;
            }
        }

        return segments.Count == 0 ? null : string.Join('/', segments);
    }

    private static string Unescape(string href) => Uri.UnescapeDataString(href);

    private static bool HasLocalName(XmlTokenizer tag, ReadOnlySpan<byte> localName)
    {
        int colon = tag.Name.IndexOf((byte)':');
        return tag.Name[(colon + 1)..].SequenceEqual(localName);
    }

    private static string? FindHref(XmlTokenizer tag)
    {
        int index = tag.Attributes.FindIndex(attribute => attribute.Name(tag.Text).SequenceEqual("href"u8));
        return index < 0 ? null : Encoding.UTF8.GetString(tag.Attributes[index].Value(tag.Text));
    }
}
