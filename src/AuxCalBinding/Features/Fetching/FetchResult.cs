namespace AuxCalBinding;

/// <summary>The outcome of fetching one product. It has either a <see cref="Path"/> or a <see cref="Failure"/>.</summary>
public sealed class FetchResult
{
    internal FetchResult() { }

    /// <summary>The conventional name, with <c>.SAFE</c>. It may be null after a failure.</summary>
    public string? Name { get; internal init; }

    /// <summary>The path of the product in the folder, or null if it could not be fetched.</summary>
    public string? Path { get; internal init; }

    /// <summary>Whether the folder already held the product.</summary>
    public bool WasPresent { get; internal init; }

    /// <summary>
    /// The warnings about the package and, for an AUX_CAL product, the errors and warnings in its data. Errors in the data do not fail
    /// the fetch, because ESA has published products that have some.
    /// </summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>Why this may not be the product that applies, or null. Its wording may change.</summary>
    public string? Warning { get; internal set; }

    /// <summary>
    /// Why the product could not be fetched, or null. It is a <see cref="FileNotFoundException"/> if the archive has no such product, and
    /// otherwise an <see cref="IOException"/> or an <see cref="UnauthorizedAccessException"/>. Its message is one line, and includes the
    /// address or the path.
    /// </summary>
    public Exception? Failure { get; internal init; }

    /// <summary>The instrument configuration in the product's manifest, or 0 after a failure.</summary>
    internal int ConfigurationId { get; init; }

    /// <summary>Returns the path, or the failure's message.</summary>
    public override string ToString() => Path ?? Failure!.Message;
}
