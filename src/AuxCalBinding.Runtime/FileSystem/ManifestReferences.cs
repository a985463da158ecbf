using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>A file that a manifest names.</summary>
/// <param name="Name">Its name within the package, with forward slashes.</param>
/// <param name="IsData">Whether it is a data object, whose size and checksum the manifest states.</param>
internal sealed record ManifestReference(string Name, bool IsData);

/// <summary>Reads which files the XFDU manifest of a SAFE package names.</summary>
internal static class ManifestReferences
{
    /// <summary>Gives the references to files inside the package, or null if the bytes are no well-formed manifest.</summary>
    public static List<ManifestReference>? Read(ReadOnlyMemory<byte> manifest)
    {
        var faults = new FaultLog();
        var tokens = new XmlTokenizer(SourceText.Decode(manifest), ReadLimits.None, faults) { AllowsDoctype = true };
        if (tokens.Next() != XmlToken.StartTag || !HasLocalName(tokens, "XFDU"u8))
        {
            return null;
        }

        List<ManifestReference> references = [];
        for (XmlToken token = tokens.Next(); token != XmlToken.End; token = tokens.Next())
        {
            if (token == XmlToken.StartTag && HrefOf(tokens) is { } href && Resolve(href) is { } name)
            {
                references.Add(new ManifestReference(name, IsData: HasLocalName(tokens, "fileLocation"u8)));
            }
        }

        return faults.FatalCount == 0 ? references : null;
    }

    /// <summary>Gives the name within the package, or null if the reference is absolute, a URL, or climbs out.</summary>
    public static string? Resolve(string reference)
    {
        string href = Uri.UnescapeDataString(reference.Trim());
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

    private static bool HasLocalName(XmlTokenizer tag, ReadOnlySpan<byte> name) =>
        tag.Name[(tag.Name.IndexOf((byte)':') + 1)..].SequenceEqual(name);

    private static string? HrefOf(XmlTokenizer tag)
    {
        int index = tag.Attributes.FindIndex(attribute => attribute.Name(tag.Text).SequenceEqual("href"u8));
        return index < 0 ? null : Encoding.UTF8.GetString(tag.Attributes[index].Value(tag.Text));
    }
}
