using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

internal static class Documentation
{
    /// <summary>The text of the first item that is documented, on one line, or null.</summary>
    public static string? Of(params XmlSchemaAnnotated?[] items) => items.Select(TextOf).FirstOrDefault(text => text.Length > 0);

    // C# ends a comment at more characters than XML ends a line at.
    private static string TextOf(XmlSchemaAnnotated? item)
    {
        IEnumerable<string> paragraphs =
            item?.Annotation?.Items.OfType<XmlSchemaDocumentation>()
                .Select(documentation => string.Concat((documentation.Markup ?? []).Select(node => node?.InnerText)))
            ?? [];
        string printable = string.Concat(string.Join(' ', paragraphs).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return string.Join(' ', printable.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
