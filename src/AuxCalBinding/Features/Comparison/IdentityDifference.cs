using System.Globalization;

namespace AuxCalBinding;

/// <summary>A changed field of a product's manifest.</summary>
public sealed record IdentityDifference
{
    private static readonly (string Name, Func<AuxCalManifest, string?> GetText)[] Fields =
    [
        ("mission", manifest => manifest.Mission.ToString()),
        ("validity", manifest => FormatTime(manifest.Validity)),
        ("generation", manifest => FormatTime(manifest.Generation)),
        ("configurationId", manifest => manifest.ConfigurationId.ToString(CultureInfo.InvariantCulture)),
        ("changeDescription", manifest => manifest.ChangeDescription),
    ];

    private IdentityDifference(string field, string? before, string? after)
    {
        Field = field;
        Before = before;
        After = after;
    }

    /// <summary><c>mission</c>, <c>validity</c>, <c>generation</c>, <c>configurationId</c> or <c>changeDescription</c>.</summary>
    public string Field { get; }

    /// <summary>The old value as text, or null if there was none. Times are ISO 8601, in UTC.</summary>
    public string? Before { get; }

    /// <summary>The new value as text, or null if there is none.</summary>
    public string? After { get; }

    /// <summary>Gives the fields in which two manifests differ, or none if either manifest is null.</summary>
    internal static IdentityDifference[] Between(AuxCalManifest? before, AuxCalManifest? after)
    {
        if (before is null || after is null)
        {
            return [];
        }

        return
        [
            .. Fields
                .Select(field => new IdentityDifference(field.Name, field.GetText(before), field.GetText(after)))
                .Where(difference => difference.Before != difference.After),
        ];
    }

    private static string FormatTime(DateTime time) => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);
}
