using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;

namespace AuxCalBinding.Features.Checking;

/// <summary>One entry of an <see cref="IgnoreList"/>, which is written as RULE or RULE:SCOPE.</summary>
/// <param name="Rule">The name of a rule.</param>
/// <param name="Scope">A mode, a swath, a record or an element, in its usual case. Null stands for the whole product.</param>
internal sealed record IgnoreEntry(string Rule, string? Scope)
{
    private const string ExpectedScopes =
        "a mode such as IW, a swath such as WV2, a record such as 'WV2 HH', or an element such as noiseCalibrationFactor";

    /// <exception cref="ArgumentException">The rule or the scope is unknown.</exception>
    public static IgnoreEntry Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        string rule = parts[0];
        if (!RuleDescriptions.ByName.ContainsKey(rule))
        {
            throw CreateUnknownNameException(text, "rule", rule, RuleDescriptions.ByName.Keys, "a rule such as large-change");
        }

        if (parts is not [_, string scope])
        {
            return new IgnoreEntry(rule, Scope: null);
        }

        // An empty scope is refused like any unknown one. It may come from an unset variable, and must not widen the entry.
        string? knownScope = ListScopes().FirstOrDefault(known => known.Equals(scope, StringComparison.OrdinalIgnoreCase));
        if (knownScope is null)
        {
            throw CreateUnknownNameException(text, "scope", scope, ListScopes(), ExpectedScopes);
        }

        return new IgnoreEntry(rule, knownScope);
    }

    /// <summary>Whether a finding has this entry's rule, and lies within its scope.</summary>
    public bool Matches(Finding finding) =>
        finding.Rule == Rule && (Scope is null || CoversRecord(finding.Record) || CoversField(finding.Field));

    /// <summary>Whether the scope is a record such as "IW2 VV", or that record's swath or mode.</summary>
    public bool CoversRecord(string? record) =>
        record?.Split(' ') is [string swathName, _]
        && Enum.TryParse(swathName, out Swath swath)
        && Scope is not null
        && (Scope == record || Scope == swathName || Scope == SwathModes.GetMode(swath));

    public override string ToString() => Scope is null ? Rule : $"{Rule}:{Scope}";

    private static IEnumerable<string> ListScopes()
    {
        Swath[] swaths = Enum.GetValues<Swath>();
        return
        [
            .. swaths.Select(SwathModes.GetMode).OfType<string>(),
            .. swaths.Select(swath => swath.ToString()),
            .. swaths.SelectMany(_ => Enum.GetValues<Polarisation>(), (swath, polarisation) => $"{swath} {polarisation}"),
            .. PatternField.All.SelectMany(pattern => new[] { pattern.ElementName, $"{pattern.ElementName}/{ElementNames.Values}" }),
            .. ScalarField.All.SelectMany(scalar => new[] { scalar.ElementName, scalar.Name }),
            ElementNames.RecordList,
            ElementNames.Swath,
            ElementNames.Polarisation,
            ElementNames.Values,
        ];
    }

    private static ArgumentException CreateUnknownNameException(
        string entry,
        string kind,
        string name,
        IEnumerable<string> knownNames,
        string expected
    )
    {
        string advice = FindSimilar(name, knownNames) is { } similar ? $"did you mean '{similar}'?" : $"expected {expected}";
        return new ArgumentException(
            $"Cannot ignore '{MessageText.ToPrintableLine(entry)}': there is no {kind} {MessageText.Quote(name)}; {advice}"
        );
    }

    // Among equally similar names, the one with the longest common beginning is chosen, so that WV3 suggests WV and not EW3.
    private static string? FindSimilar(string name, IEnumerable<string> knownNames) =>
        knownNames
            .Where(known =>
                SimilarNames.AreSimilar(name, known) || (name.Length > 0 && known.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            )
            .MaxBy(known => known.ToUpperInvariant().AsSpan().CommonPrefixLength(name.ToUpperInvariant()));

    // A field is a path of elements, and the scope must be whole steps of it.
    private bool CoversField(string? field) => $"/{field}/".Contains($"/{Scope}/", StringComparison.Ordinal);
}
