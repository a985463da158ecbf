namespace AuxCalBinding;

/// <summary>How a document is saved.</summary>
public sealed record SaveOptions
{
    /// <summary>
    /// Writes a model even if it has errors that the loaded file did not have. A model that XML cannot express, such as one
    /// with a required member that is null, is still refused.
    /// </summary>
    public bool AllowErrors { get; init; }

    /// <summary>Refuses a save that would have a warning.</summary>
    /// <remarks>
    /// A save has a warning if it:
    /// <list type="bullet">
    /// <item>puts different data under the identity of an existing product;</item>
    /// <item>gives a damaged package a correct checksum, or leaves a checksum out of date;</item>
    /// <item>replaces a file that has changed since the document loaded or last saved it;</item>
    /// <item>replaces JSON with XML, or XML with JSON;</item>
    /// <item>drops or imports content that the schema does not declare;</item>
    /// <item>goes to text that cannot hold some bytes, or to a <see cref="StreamWriter"/> of another encoding than the declared one;</item>
    /// <item>leaves a file out of a copy of a package;</item>
    /// <item>gives AUX_CAL data a warning that it did not have.</item>
    /// </list>
    /// </remarks>
    public bool Strict { get; init; }

    /// <summary>
    /// Replaces the data of another copy of the document's own product, such as the output of an earlier edit, without the warning
    /// <c>data-replaced</c>. Another product is still refused, and all other warnings remain.
    /// </summary>
    public bool Overwrite { get; init; }

    /// <summary>
    /// Receives each warning of the save before anything is written. If it throws, nothing is written. <see cref="Strict"/>
    /// lists the warnings.
    /// </summary>
    public Action<Finding>? OnWarning { get; init; }
}
