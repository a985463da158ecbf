using AuxCalBinding.Features.Checking;
using AuxCalBinding.Features.Succession;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>Options for <see cref="AuxCalPackage.Write"/>.</summary>
public sealed record PackageOptions
{
    /// <summary>Writes a .SAFE.zip rather than a .SAFE folder.</summary>
    public bool Zip { get; init; }

    /// <summary>Replaces a product of the same name. Other files in its folder or archive are kept.</summary>
    public bool Overwrite { get; init; }

    /// <summary>
    /// The facility that makes the product. The manifest states it as the name and the site of its <c>safe:facility</c>. Null writes
    /// "Unknown"; the facility of the source is never carried over, because it did not make the new product.
    /// </summary>
    /// <exception cref="ArgumentException">The name is blank, or has a control character that XML cannot hold.</exception>
    public string? Facility
    {
        get;
        init => field = value is null ? null : ValidateFacility(value);
    }

    /// <summary>Writes a product even if it has errors.</summary>
    public bool AllowErrors { get; init; }

    /// <summary>Refuses a product that would have any of the warnings that <see cref="OnWarning"/> receives.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Receives each warning just before the product is written. A warning may say that the data is implausible; that it came from a
    /// damaged package, another mission or another configuration; that it fails the comparison with <see cref="Against"/>; that a time is
    /// implausible; that content unknown to the schema is dropped or imported; or that another product in the folder would be selected
    /// instead. If the callback throws, nothing is written.
    /// </summary>
    public Action<Finding>? OnWarning { get; init; }

    /// <inheritdoc cref="CheckOptions.Against"/>
    public AuxCalDocument? Against { get; init; }

    /// <inheritdoc cref="CheckOptions.AgainstCatalogue"/>
    public AuxCalCatalogue? AgainstCatalogue
    {
        get;
        init => field = PredecessorFinder.RequireProducts(value);
    }

    /// <inheritdoc cref="CheckOptions.ToleranceDb"/>
    public double ToleranceDb
    {
        get;
        init => field = OptionGuards.RequireTolerance(value, nameof(ToleranceDb));
    } = SuccessionRules.DefaultToleranceDb;

    /// <summary>
    /// The known warnings to accept, in the form of <see cref="CheckOptions.Ignore"/>. They do not stop a strict write, and
    /// <see cref="OnWarning"/> does not receive them. Errors are never ignored, and neither is the warning that another writer has
    /// changed the target.
    /// </summary>
    /// <exception cref="ArgumentException">A rule or a scope is unknown.</exception>
    public IReadOnlyList<string> Ignore
    {
        get => IgnoreList.Texts;
        init => IgnoreList = new IgnoreList(value);
    }

    /// <summary>Receives each warning that <see cref="Ignore"/> accepts, before anything is written.</summary>
    public Action<Finding>? OnIgnored { get; init; }

    /// <inheritdoc cref="CheckOptions.OnNote"/>
    public Action<string>? OnNote { get; init; }

    internal IgnoreList IgnoreList { get; private init; } = IgnoreList.Empty;

    /// <summary>Whether anything depends on the warnings. If not, the time to find them is saved.</summary>
    internal bool WantsWarnings => Strict || OnWarning is not null || OnIgnored is not null || OnNote is not null;

    /// <summary>Gives the options with which the data is checked for warnings.</summary>
    internal CheckOptions ToCheckOptions() =>
        new()
        {
            Plausibility = true,
            Against = Against,
            AgainstCatalogue = AgainstCatalogue,
            ToleranceDb = ToleranceDb,
            Ignore = Ignore,
            OnIgnored = OnIgnored,
            OnNote = OnNote,
        };

    private static string ValidateFacility(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new ArgumentException("The name of the facility is blank.");
        }

        int illegalIndex = XmlChars.IndexOfIllegal(name);
        if (illegalIndex >= 0)
        {
            throw new ArgumentException($"The name of the facility has a character that XML cannot hold, at position {illegalIndex + 1}.");
        }

        return name;
    }
}
