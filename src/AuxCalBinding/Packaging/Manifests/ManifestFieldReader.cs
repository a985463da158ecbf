using System.Globalization;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>
/// Reads typed values from a manifest. For a value that is missing, repeated or malformed, it adds a finding and returns null.
/// </summary>
internal sealed class ManifestFieldReader(SourceElement root)
{
    public List<Finding> Findings { get; } = [];

    public Mission? ReadMission()
    {
        if (FindSingleElement("number", root.FindDescendant("platform")) is not { } number)
        {
            return null;
        }

        string name = "S1" + number.Text.Trim();
        return MissionNames.Parse(name)
            ?? ReportInvalidValue<Mission>(number, $"found {MessageText.Quote(number.Text)}, expected a satellite's letter, A to D");
    }

    /// <summary>Whether the platform is Sentinel-1 as a whole, and not one of its satellites.</summary>
    public bool IsForAnyMission() =>
        root.FindDescendant("platform")?.FindDescendant("number")?.Text.Trim() == MultiMissionTypes.PlatformNumber;

    public DateTime? ReadTime(string name, SourceElement? parent = null) =>
        ParseValue(FindSingleElement(name, parent), XsdTypes.DateTime) is { } time ? ProductIdentity.ToUtc(time) : null;

    public int? ReadNonNegativeInteger(string name)
    {
        SourceElement? element = FindSingleElement(name, parent: null);

        // The general parser would be compiled during a program's first load, so it gets only the unusual spellings.
        if (int.TryParse(element?.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int plainValue))
        {
            return plainValue;
        }

        return ParseNonNegativeInteger(element);
    }

    private int? ParseNonNegativeInteger(SourceElement? element)
    {
        int? value = ParseValue(element, XsdTypes.Integer<int>());
        if (value < 0)
        {
            return ReportInvalidValue<int>(element!, $"found {MessageText.Quote(element!.Text)}, expected a number that is not negative");
        }

        return value;
    }

    private T? ParseValue<T>(SourceElement? element, SimpleType<T> type)
        where T : struct
    {
        if (element is null)
        {
            return null;
        }

        if (type.Parse(Encoding.UTF8.GetBytes(element.Text), out T value) is { } error)
        {
            return ReportInvalidValue<T>(element, error.Message);
        }

        return value;
    }

    private SourceElement? FindSingleElement(string name, SourceElement? parent)
    {
        SourceElement[] found = [.. (parent ?? root).Descendants(name).Take(2)];
        if (found.Length != 1)
        {
            string message = found.Length == 0 ? $"the manifest has no <{name}>" : $"found a second <{name}>, expected one";
            Findings.Add(found.LastOrDefault(parent ?? root).CreateFinding(PackageRules.InvalidManifest, message) with { IsFatal = true });
        }

        return found.Length == 1 ? found[0] : null;
    }

    private T? ReportInvalidValue<T>(SourceElement element, string message)
        where T : struct
    {
        Findings.Add(element.CreateFinding(PackageRules.InvalidManifest, $"{element.LocalName}: {message}") with { IsFatal = true });
        return null;
    }
}
