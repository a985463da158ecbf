using System.Text;

namespace AuxCalBinding;

/// <summary>What the first tag of a file tells, before the right reader is known.</summary>
internal readonly record struct RootTag(bool IsFound, bool IsCalibration, string? SchemaVersion)
{
    public bool SuggestsVersion29 => SchemaVersion is null or "2.9";

    public static RootTag Of(SourceText source)
    {
        var tokens = new XmlTokenizer(source, ReadLimits.Default, new FaultLog());
        if (tokens.Next() != XmlToken.StartTag)
        {
            return default;
        }

        int version = tokens.Attributes.FindIndex(attribute => Ascii.Equals(attribute.Name(tokens.Text), Elements.SchemaVersion));
        return new RootTag(
            IsFound: true,
            Ascii.Equals(tokens.Name, Elements.Root),
            version < 0 ? null : Encoding.UTF8.GetString(XmlChars.Trim(tokens.Attributes[version].Value(tokens.Text)))
        );
    }
}
