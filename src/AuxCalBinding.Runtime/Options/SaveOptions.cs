namespace AuxCalBinding;

/// <summary>How a document is saved.</summary>
public sealed record SaveOptions
{
    /// <summary>
    /// Writes a model even if it has errors that the loaded file did not have. A model that XML cannot express, such as one
    /// with a required member that is null, is still refused.
    /// </summary>
    public bool AllowErrors { get; init; }
}
