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

    /// <inheritdoc cref="CheckOptions.ToleranceDb"/>
    public double ToleranceDb
    {
        get;
        init => field = OptionGuards.RequireTolerance(value, nameof(ToleranceDb));
    } = SuccessionRules.DefaultToleranceDb;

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
