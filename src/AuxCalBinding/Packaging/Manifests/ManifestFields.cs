using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>Reads typed values from a manifest. Each that is missing, repeated or malformed gives null and a finding.</summary>
internal sealed class ManifestFields(SourceElement root)
{
    public List<Finding> Findings { get; } = [];

    public Mission? Mission()
    {
        if (Only("number", root.First("platform")) is not { } number)
        {
            return null;
        }

        string name = "S1" + number.Text.Trim();
        return Enum.GetNames<Mission>().Contains(name)
            ? Enum.Parse<Mission>(name)
            : Report<Mission>(number, $"found {Wording.Quote(number.Text)}, expected a satellite's letter, A to D");
    }

    /// <summary>Whether the platform is Sentinel-1 as a whole, and not one of its satellites.</summary>
    public bool IsForAnyMission() => root.First("platform")?.First("number")?.Text.Trim() == MultiMissionTypes.PlatformNumber;

    public DateTime? Time(string name, SourceElement? parent = null) =>
        Value(Only(name, parent), XsdTypes.DateTime) is { } time ? ProductIdentity.ToUtc(time) : null;

    public int? Identifier(string name)
    {
        SourceElement? element = Only(name, null);
        int? value = Value(element, XsdTypes.Integer<int>());
        return value < 0 ? Report<int>(element!, $"found {Wording.Quote(element!.Text)}, expected a number that is not negative") : value;
    }

    private T? Value<T>(SourceElement? element, SimpleType<T> type)
        where T : struct =>
        element is null ? null
        : type.Parse(Encoding.UTF8.GetBytes(element.Text), out T value) is { } fault ? Report<T>(element, fault.Text)
        : value;

    private SourceElement? Only(string name, SourceElement? parent)
    {
        SourceElement[] found = [.. (parent ?? root).Descendants(name).Take(2)];
        if (found.Length != 1)
        {
            string text = found.Length == 0 ? $"the manifest has no <{name}>" : $"found a second <{name}>, expected one";
            Findings.Add(found.LastOrDefault(parent ?? root).Finding(PackageRules.InvalidManifest, text) with { IsFatal = true });
        }

        return found.Length == 1 ? found[0] : null;
    }

    private T? Report<T>(SourceElement element, string text)
        where T : struct
    {
        Findings.Add(element.Finding(PackageRules.InvalidManifest, $"{element.LocalName}: {text}") with { IsFatal = true });
        return null;
    }
}
