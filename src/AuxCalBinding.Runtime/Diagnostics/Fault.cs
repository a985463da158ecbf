namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>A finding before it has a line and a name for its place.</summary>
internal sealed record Fault(string Rule, string Text)
{
    public Severity Severity { get; init; } = Severity.Error;

    /// <inheritdoc cref="Finding.IsFatal"/>
    public bool IsFatal { get; init; }

    /// <summary>Whether it may come from another version of the schema, and its value has a placeholder for a lenient load.</summary>
    public bool HasPlaceholder { get; init; }

    /// <summary>The byte offset in the UTF-8 text, or -1 for a model in memory.</summary>
    public int Offset { get; init; } = -1;

    public Place? Place { get; init; }

    /// <summary>Which item of an array is meant, such as "value 0 of 401".</summary>
    public string? Item { get; init; }
}
