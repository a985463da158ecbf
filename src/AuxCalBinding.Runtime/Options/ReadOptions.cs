namespace AuxCalBinding;

/// <summary>How a file of a generated binding is loaded. It stands wherever <see cref="ReadLimits"/> does; AUX_CAL files heed only the limits.</summary>
public sealed record ReadOptions : ReadLimits
{
    /// <summary>
    /// Loads a file that is older or newer than the schema. An unknown enumeration value, a missing required element or attribute, and
    /// a missing or other namespace then give findings, not an exception. What could not be read holds a placeholder, such as NaN.
    /// </summary>
    public bool Lenient { get; init; }
}
