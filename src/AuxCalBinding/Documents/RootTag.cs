using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Documents;

/// <summary>What the first tag of a file tells, before the right reader is known.</summary>
internal readonly record struct RootTag(string? Name, string? SchemaVersion)
{
    public bool IsFound => Name is not null;

    public bool IsCalibration => Name == Elements.Root;

    public bool SuggestsVersion29 => SchemaVersion is null or "2.9";

    /// <summary>For what is saved or replaced. A generated binding loads a file with a DOCTYPE, so that must not hide its root.</summary>
    public static RootTag PastDoctype(ReadOnlyMemory<byte> xml) => Of(SourceText.Decode(xml), allowsDoctype: true);

    public static RootTag Of(SourceText source, bool allowsDoctype = false)
    {
        var tokens = new XmlTokenizer(source, ReadLimits.Default, new FaultLog()) { AllowsDoctype = allowsDoctype };
        if (tokens.Next() != XmlToken.StartTag)
        {
            return default;
        }

        int version = tokens.Attributes.FindIndex(attribute => Ascii.Equals(attribute.Name(tokens.Text), Elements.SchemaVersion));
        return new RootTag(
            Encoding.UTF8.GetString(tokens.Name),
            version < 0 ? null : Encoding.UTF8.GetString(XmlChars.Trim(tokens.Attributes[version].Value(tokens.Text)))
        );
    }
}
