using System.Globalization;

namespace AuxCalBinding;

/// <summary>A changed field of a product's manifest.</summary>
public sealed record IdentityDifference
{
    private static readonly (string Name, Func<AuxCalManifest, string?> TextOf)[] Fields =
    [
        ("mission", manifest => manifest.Mission.ToString()),
        ("validity", manifest => Time(manifest.Validity)),
        ("generation", manifest => Time(manifest.Generation)),
        ("configurationId", manifest => manifest.ConfigurationId.ToString(CultureInfo.InvariantCulture)),
        ("changeDescription", manifest => manifest.ChangeDescription),
    ];

    private IdentityDifference(string field, string? before, string? after) => (Field, Before, After) = (field, before, after);

    /// <summary><c>mission</c>, <c>validity</c>, <c>generation</c>, <c>configurationId</c> or <c>changeDescription</c>.</summary>
    public string Field { get; }

    /// <summary>The old value as text, or null if there was none. Times are ISO 8601, in UTC.</summary>
    public string? Before { get; }

    /// <summary>The new value as text, or null if there is none.</summary>
    public string? After { get; }

    internal static IdentityDifference[] Between(AuxCalManifest? before, AuxCalManifest? after) =>
        before is null || after is null
            ? []
            :
            [
                .. Fields
                    .Select(field => new IdentityDifference(field.Name, field.TextOf(before), field.TextOf(after)))
                    .Where(field => field.Before != field.After),
            ];

    private static string Time(DateTime time) => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);
}
