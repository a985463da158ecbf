namespace AuxCalBinding;

/// <summary>How a document is saved.</summary>
public sealed record SaveOptions
{
    /// <summary>
    /// Writes a model even if it has errors that the loaded file did not have. A model that XML cannot express, such as one
    /// with a required member that is null, is still refused.
    /// </summary>
    public bool AllowErrors { get; init; }

    /// <summary>
    /// Refuses a save that would have a warning. Such a save puts other data under a product's identity, gives a damaged package a
    /// true checksum or leaves one stale, replaces a file that has changed since the document loaded or last saved it, puts XML in
    /// place of JSON or the reverse, drops or imports what the schema does not know, leaves a file out of a copy of a package, or
    /// gives AUX_CAL data a new warning.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Replaces the data of another copy of the document's own product, such as the output of an earlier edit, without the warning
    /// <c>data-replaced</c>. Another product is still refused, and all other warnings remain.
    /// </summary>
    public bool Overwrite { get; init; }

    /// <summary>Receives each of those warnings before anything is written. If it throws, nothing is written.</summary>
    public Action<Finding>? OnWarning { get; init; }
}
