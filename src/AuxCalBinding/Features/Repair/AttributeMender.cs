using System.Globalization;
using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Mends counts, the schema version, the case of attribute names, and namespace declarations.</summary>
internal sealed class AttributeMender(SourceElement root, TextPatch patch)
{
    private const string Count = "count";
    private const string Units = "units";
    private const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    /// <summary>The number that an element's count names, however it is spelled.</summary>
    public static double? ClaimedCount(SourceElement element) => Find(element, Count) is { } count ? Claim(count) : null;

    public void MendRoot(FormatVersion version)
    {
        MendNamespaces(root, Elements.Root);
        DeclareHintPrefix();
        SourceAttribute? found = Find(root, Elements.SchemaVersion);

        // An unknown version may mean other things by the same elements. But the values themselves tell 2.9 from 2.10.
        decimal? stated = decimal.TryParse(found?.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;
        if (version.HasPhase && (found is null || stated is 2.10m or 2.9m))
        {
            string rule = stated == 2.9m ? XmlRules.FixedValue : XmlRules.FixedValueSpelling;
            Set(root, found, Elements.SchemaVersion, version.Name, rule, Elements.Root);
        }
        else if (!version.HasPhase && found is not null && stated == 2.9m)
        {
            Remove(found, XmlRules.UnknownAttribute, $"{Elements.Root}: removed {found.Name}, which version 2.9 does not have");
        }
    }

    /// <param name="element">The list of records.</param>
    /// <param name="length">How many it has, or null if that is in doubt.</param>
    public void MendList(SourceElement element, int? length)
    {
        MendNamespaces(element, Elements.List);
        if (length is { } known)
        {
            SetCount(element, Find(element, Count), known, Elements.List);
        }
    }

    public void MendArray(SourceElement element, int length, string label)
    {
        MendScalar(element, label);

        // A count that names another number may be the only sign that values were lost.
        SourceAttribute? found = Find(element, Count);
        if (found is null || !found.Value.Any(char.IsDigit) || Claim(found) == length)
        {
            SetCount(element, found, length, label);
        }
    }

    public void MendScalar(SourceElement element, string label)
    {
        MendNamespaces(element, label);
        if (Find(element, Units) is { } found)
        {
            Rename(found, Units, label);
        }
    }

    public void MendNamespaces(SourceElement element, string label)
    {
        if (element.FindAttribute("xmlns") is { Value.Length: > 0 } found)
        {
            Remove(found, XmlRules.Namespace, $"{label}: removed the namespace {Wording.Quote(found.Value)}");
        }
    }

    private static double? Claim(SourceAttribute count) =>
        RealParser.TryParse(Encoding.UTF8.GetBytes(count.Value.Trim()), out double number) ? number : null;

    /// <summary>Gives the attribute of that name, or else one that differs from it only in case.</summary>
    private static SourceAttribute? Find(SourceElement element, string name) =>
        element.FindAttribute(name)
        ?? element.Attributes.FirstOrDefault(found => found.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void SetCount(SourceElement element, SourceAttribute? found, int length, string label)
    {
        bool isValid = uint.TryParse(found?.Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out uint stated);
        string text = isValid && stated == length ? found!.Value : length.ToString(CultureInfo.InvariantCulture);
        Set(element, found, Count, text, isValid ? XmlRules.CountMismatch : XmlRules.InvalidNumber, label);
    }

    // Only the attributes that point to a schema show which namespace their prefix stands for.
    private void DeclareHintPrefix()
    {
        HashSet<string> names = [.. root.Attributes.Select(attribute => attribute.Name)];
        IEnumerable<string> prefixes = root
            .Attributes.Select(attribute =>
                attribute.Name.Split(':') is [string prefix, "schemaLocation" or "noNamespaceSchemaLocation"] ? prefix : null
            )
            .OfType<string>()
            .Where(prefix => prefix is not ("xml" or "xmlns") && !names.Contains($"xmlns:{prefix}"));
        if (prefixes.Distinct().ToArray() is [string only])
        {
            patch.Insert(root.AttributesEnd, $" xmlns:{only}=\"{SchemaInstance}\"");
            patch.Note(XmlRules.Malformed, root.Start, $"{Elements.Root}: declared the prefix {Wording.Quote(only)}");
        }
    }

    private void Set(SourceElement element, SourceAttribute? found, string name, string value, string rule, string label)
    {
        if (found is null)
        {
            patch.Insert(element.AttributesEnd, $" {name}=\"{value}\"");
            patch.Note(XmlRules.MissingAttribute, element.Start, $"{label}: added {name}=\"{value}\"");
            return;
        }

        Rename(found, name, label);
        if (found.Value != value)
        {
            patch.Replace(found.Span.ValueStart..found.Span.ValueEnd, value);
            patch.Note(rule, found.Span.ValueStart, $"{label}: changed {name} from {Wording.Quote(found.Value)} to '{value}'");
        }
    }

    private void Rename(SourceAttribute found, string name, string label)
    {
        if (found.Name != name)
        {
            patch.Replace(found.Span.NameStart..found.Span.NameEnd, name);
            patch.Note(XmlRules.UnknownAttribute, found.Span.NameStart, $"{label}: renamed the attribute '{found.Name}' to '{name}'");
        }
    }

    private void Remove(SourceAttribute found, string rule, string message)
    {
        patch.Replace(found.Span.Start..found.Span.End, "");
        patch.Note(rule, found.Span.NameStart, message);
    }
}
