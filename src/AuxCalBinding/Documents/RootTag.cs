using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Documents;

/// <summary>The start tag of a file's root element. It tells the type and the version of a file without reading all of it.</summary>
/// <param name="Name">The root element's name, or null if the file does not start with an element.</param>
/// <param name="SchemaVersion">The value of its schemaVersion attribute, or null if it has none.</param>
internal readonly record struct RootTag(string? Name, string? SchemaVersion)
{
    public bool IsFound => Name is not null;

    public bool IsCalibration => Name == ElementNames.Root;

    /// <summary>Whether the tag looks like that of AUX_CAL version 2.9, which normally has no schemaVersion attribute.</summary>
    public bool SuggestsVersion29 => SchemaVersion is null or "2.9";

    /// <summary>
    /// Reads the root tag of a file that is being saved or replaced. Generated bindings load files with a DOCTYPE, so a DOCTYPE must
    /// not hide the root element here.
    /// </summary>
    public static RootTag ReadSkippingDoctype(ReadOnlyMemory<byte> xml) => Read(SourceText.Decode(xml), allowsDoctype: true);

    public static RootTag Read(SourceText source, bool allowsDoctype = false)
    {
        var tokenizer = new XmlTokenizer(source, ReadLimits.Default, new DiagnosticLog()) { AllowsDoctype = allowsDoctype };
        if (tokenizer.Next() != XmlToken.StartTag)
        {
            return default;
        }

        int index = tokenizer.Attributes.FindIndex(attribute => Ascii.Equals(attribute.Name(tokenizer.Text), ElementNames.SchemaVersion));
        string? version = index < 0 ? null : Encoding.UTF8.GetString(XmlChars.Trim(tokenizer.Attributes[index].Value(tokenizer.Text)));
        return new RootTag(Encoding.UTF8.GetString(tokenizer.Name), version);
    }
}
