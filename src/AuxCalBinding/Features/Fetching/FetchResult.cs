namespace AuxCalBinding;

/// <summary>What became of one product that was asked for. It has either a <see cref="Path"/> or a <see cref="Failure"/>.</summary>
public sealed class FetchResult
{
    internal FetchResult() { }

    /// <summary>The conventional name, with <c>.SAFE</c>. It may be null after a failure.</summary>
    public string? Name { get; internal init; }

    /// <summary>Where the product is, or null if it could not be had.</summary>
    public string? Path { get; internal init; }

    /// <summary>Whether the folder held it already.</summary>
    public bool WasPresent { get; internal init; }

    /// <summary>What is wrong with the data of an AUX_CAL product, and any package's warnings. ESA has published products with errors.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>Why this may not be the product that applies, or null. Its wording may change.</summary>
    public string? Warning { get; internal set; }

    /// <summary>
    /// Why it could not be had, or null: a <see cref="FileNotFoundException"/> if the archive has no such product, and otherwise an
    /// <see cref="IOException"/> or an <see cref="UnauthorizedAccessException"/>. The message is one line, with the address or the path.
    /// </summary>
    public Exception? Failure { get; internal init; }

    internal int ConfigurationId { get; init; }

    /// <summary>Gives the path, or the failure's message.</summary>
    public override string ToString() => Path ?? Failure!.Message;
}
