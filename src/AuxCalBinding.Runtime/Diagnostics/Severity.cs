namespace AuxCalBinding;

/// <summary>How much a <see cref="Finding"/> matters. Later members are worse.</summary>
public enum Severity
{
    /// <summary>The file is compliant, but probably not what its author meant.</summary>
    Warning,

    /// <summary>The file is not compliant.</summary>
    Error,
}
