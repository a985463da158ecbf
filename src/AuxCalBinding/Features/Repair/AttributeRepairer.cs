using System.Globalization;
using System.Text;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Repairs attributes: counts, the schema version, the case of attribute names, and namespace declarations. A <c>label</c> parameter names
/// the element in the list of changes.
/// </summary>
internal sealed class AttributeRepairer(SourceElement root, TextPatch patch)
{
    private const string CountAttribute = "count";
    private const string UnitsAttribute = "units";
    private const string SchemaInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

    /// <summary>
    /// Returns the number in an element's count attribute, even in an invalid form such as "5.0". Returns null if there is no such number.
    /// </summary>
    public static double? ReadStatedCount(SourceElement element) =>
        FindIgnoringCase(element, CountAttribute) is { } count ? ParseCount(count) : null;

    public void RepairRoot(FormatVersion version)
    {
        RemoveDefaultNamespace(root, ElementNames.Root);
        DeclareSchemaLocationPrefix();
        SourceAttribute? existing = FindIgnoringCase(root, ElementNames.SchemaVersion);

        // The form of the values shows whether a file is 2.9 or 2.10, so those two version numbers can be corrected. Any other number is
        // left alone, because an unknown version may give the same elements another meaning.
        decimal? stated = decimal.TryParse(existing?.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;
        if (version.HasPhase && (existing is null || stated is 2.10m or 2.9m))
        {
            string rule = stated == 2.9m ? XmlRules.FixedValue : XmlRules.FixedValueSpelling;
            SetAttribute(root, existing, ElementNames.SchemaVersion, version.Name, rule, ElementNames.Root);
        }
        else if (!version.HasPhase && existing is not null && stated == 2.9m)
        {
            string message = $"{ElementNames.Root}: removed {existing.Name}, which version 2.9 does not have";
            RemoveAttribute(existing, XmlRules.UnknownAttribute, message);
        }
    }

    /// <summary>Repairs the attributes of the list of records.</summary>
    /// <param name="element">The list of records.</param>
    /// <param name="length">The number of records, or null if it is uncertain and the count must be left alone.</param>
    public void RepairList(SourceElement element, int? length)
    {
        RemoveDefaultNamespace(element, ElementNames.RecordList);
        if (length is { } recordCount)
        {
            SetCount(element, FindIgnoringCase(element, CountAttribute), recordCount, ElementNames.RecordList);
        }
    }

    public void RepairArray(SourceElement element, int length, string label)
    {
        RepairScalar(element, label);

        // A count that states a different number is left alone, because it may be the only sign that values were lost.
        SourceAttribute? existing = FindIgnoringCase(element, CountAttribute);
        if (existing is null || !existing.Value.Any(char.IsDigit) || ParseCount(existing) == length)
        {
            SetCount(element, existing, length, label);
        }
    }

    public void RepairScalar(SourceElement element, string label)
    {
        RemoveDefaultNamespace(element, label);
        if (FindIgnoringCase(element, UnitsAttribute) is { } existing)
        {
            CorrectName(existing, UnitsAttribute, label);
        }
    }

    public void RemoveDefaultNamespace(SourceElement element, string label)
    {
        if (element.FindAttribute("xmlns") is { Value.Length: > 0 } existing)
        {
            RemoveAttribute(existing, XmlRules.Namespace, $"{label}: removed the namespace {MessageText.Quote(existing.Value)}");
        }
    }

    private static double? ParseCount(SourceAttribute count) =>
        RealParser.TryParse(Encoding.UTF8.GetBytes(count.Value.Trim()), out double number) ? number : null;

    /// <summary>Returns the attribute with exactly this name, or else one whose name differs only in case.</summary>
    private static SourceAttribute? FindIgnoringCase(SourceElement element, string name) =>
        element.FindAttribute(name)
        ?? element.Attributes.FirstOrDefault(existing => existing.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void SetCount(SourceElement element, SourceAttribute? existing, int length, string label)
    {
        bool isNumber = uint.TryParse(existing?.Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out uint stated);
        string text = isNumber && stated == length ? existing!.Value : length.ToString(CultureInfo.InvariantCulture);
        SetAttribute(element, existing, CountAttribute, text, isNumber ? XmlRules.CountMismatch : XmlRules.InvalidNumber, label);
    }

    /// <summary>
    /// Declares the prefix of a schemaLocation or noNamespaceSchemaLocation attribute if it is undeclared. Other undeclared prefixes are
    /// left alone, because their namespace cannot be known.
    /// </summary>
    private void DeclareSchemaLocationPrefix()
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
            patch.Insert(root.AttributesEnd, $" xmlns:{only}=\"{SchemaInstanceNamespace}\"");
            patch.RecordChange(XmlRules.Malformed, root.Start, $"{ElementNames.Root}: declared the prefix {MessageText.Quote(only)}");
        }
    }

    private void SetAttribute(SourceElement element, SourceAttribute? existing, string name, string value, string rule, string label)
    {
        if (existing is null)
        {
            patch.Insert(element.AttributesEnd, $" {name}=\"{value}\"");
            patch.RecordChange(XmlRules.MissingAttribute, element.Start, $"{label}: added {name}=\"{value}\"");
            return;
        }

        CorrectName(existing, name, label);
        if (existing.Value != value)
        {
            patch.Replace(existing.Span.ValueStart..existing.Span.ValueEnd, value);
            patch.RecordChange(
                rule,
                existing.Span.ValueStart,
                $"{label}: changed {name} from {MessageText.Quote(existing.Value)} to '{value}'"
            );
        }
    }

    private void CorrectName(SourceAttribute existing, string name, string label)
    {
        if (existing.Name != name)
        {
            patch.Replace(existing.Span.NameStart..existing.Span.NameEnd, name);
            patch.RecordChange(
                XmlRules.UnknownAttribute,
                existing.Span.NameStart,
                $"{label}: renamed the attribute '{existing.Name}' to '{name}'"
            );
        }
    }

    private void RemoveAttribute(SourceAttribute existing, string rule, string message)
    {
        patch.Replace(existing.Span.Start..existing.Span.End, "");
        patch.RecordChange(rule, existing.Span.NameStart, message);
    }
}
