using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Extracts the text of xs:documentation elements, for use in doc comments.</summary>
internal static class XsdDocumentation
{
    /// <summary>Returns the documentation of the first item that has any, on one line, or null if none has.</summary>
    public static string? FindFirst(params XmlSchemaAnnotated?[] items) => items.Select(GetText).FirstOrDefault(text => text.Length > 0);

    private static string GetText(XmlSchemaAnnotated? item)
    {
        IEnumerable<string> paragraphs = item?.Annotation?.Items.OfType<XmlSchemaDocumentation>()
            .Select(documentation => string.Concat((documentation.Markup ?? []).Select(node => node?.InnerText)))
            ?? [];

        // All control characters and white space become single spaces, because C# ends a comment at more characters than CR and LF.
        string printable = string.Concat(string.Join(' ', paragraphs).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return string.Join(' ', printable.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
