using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Respells the default, fixed and enumeration values at 24:00:00 while a schema is compiled. They are valid XSD, but
/// System.Xml.Schema would refuse them. It gets the following midnight instead, so that it still checks the value against its type.
/// </summary>
internal sealed partial class EndOfDayHider
{
    private const string DateFormat = "yyyy-MM-dd";

    // The compiler copies the declarations of a file that is included into another namespace. A copy has the position of its original.
    private readonly Dictionary<(string? File, int Line, int Column), string> _originalByPosition = [];

    /// <summary>Respells such values in a file that is about to be compiled.</summary>
    public void Hide(XmlSchema file)
    {
        foreach (XmlSchemaObject item in SchemaWalker.EnumerateItems(file))
        {
            if (GetValue(item) is { } value && EndOfDayRegex().IsMatch(value))
            {
                _originalByPosition.TryAdd(GetPosition(item), value);
                SetValue(item, EndOfDayRegex().Replace(value, Respell));
            }
        }
    }

    /// <summary>Puts the values back after compilation, so that the binders see them.</summary>
    public void Restore(XmlSchemaSet compiled)
    {
        HashSet<XmlSchema> seen = [.. compiled.Schemas().Cast<XmlSchema>()];
        Stack<XmlSchema> waiting = new(seen);
        while (waiting.TryPop(out XmlSchema? file))
        {
            foreach (XmlSchemaObject item in SchemaWalker.EnumerateItems(file))
            {
                if (_originalByPosition.TryGetValue(GetPosition(item), out string? original))
                {
                    SetValue(item, original);
                }
                else if (item is XmlSchemaExternal { Schema: { } included } && seen.Add(included))
                {
                    waiting.Push(included);
                }
            }
        }
    }

    private static (string?, int, int) GetPosition(XmlSchemaObject item) => (item.SourceUri, item.LineNumber, item.LinePosition);

    private static string? GetValue(XmlSchemaObject item) =>
        item switch
        {
            XmlSchemaElement element => element.DefaultValue ?? element.FixedValue,
            XmlSchemaAttribute attribute => attribute.DefaultValue ?? attribute.FixedValue,
            XmlSchemaEnumerationFacet facet => facet.Value,
            _ => null,
        };

    private static void SetValue(XmlSchemaObject item, string value)
    {
        switch (item)
        {
            case XmlSchemaElement { DefaultValue: not null } element:
                element.DefaultValue = value;
                break;
            case XmlSchemaElement element:
                element.FixedValue = value;
                break;
            case XmlSchemaAttribute { DefaultValue: not null } attribute:
                attribute.DefaultValue = value;
                break;
            case XmlSchemaAttribute attribute:
                attribute.FixedValue = value;
                break;
            case XmlSchemaEnumerationFacet facet:
                facet.Value = value;
                break;
        }
    }

    private static string Respell(Match endOfDay)
    {
        if (!endOfDay.Groups["date"].Success)
        {
            return "00:00:00";
        }

        if (!DateOnly.TryParseExact(endOfDay.Groups["date"].Value, DateFormat, CultureInfo.InvariantCulture, default, out DateOnly date))
        {
            return endOfDay.Value;
        }

        // System.Xml.Schema has no year 10000, so the last day gets its last second.
        return date == DateOnly.MaxValue
            ? "9999-12-31T23:59:59"
            : date.AddDays(1).ToString(DateFormat, CultureInfo.InvariantCulture) + "T00:00:00";
    }

    // Matches a time or a dateTime at 24:00:00, up to its fraction or zone. A fraction may have only zeros.
    [GeneratedRegex(@"(?<!\S)((?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})T)?24:00:00(?!\.0*[1-9])")]
    private static partial Regex EndOfDayRegex();
}
