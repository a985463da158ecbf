namespace AuxCalBinding;

/// <summary>How a product is written.</summary>
public sealed record PackageOptions
{
    /// <summary>Writes a .SAFE.zip rather than a .SAFE folder.</summary>
    public bool Zip { get; init; }

    /// <summary>Replaces a product of the same name.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Writes a product even if it has errors.</summary>
    public bool AllowErrors { get; init; }
}
