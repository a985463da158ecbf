namespace AuxCalBinding;

/// <summary>
/// How a file of a generated binding is loaded. You can pass it wherever <see cref="ReadLimits"/> is accepted.
/// <c>AuxCalDocument</c> applies only the limits.
/// </summary>
public sealed record ReadOptions : ReadLimits
{
    /// <summary>
    /// Whether to load a file that is older or newer than the schema. An unknown enumeration value, a missing required element or
    /// attribute, and a missing or different namespace then give findings instead of an exception. A property that could not be read
    /// holds a placeholder, such as NaN. <c>AuxCalDocument</c> ignores this setting, and never loads a file with a missing value.
    /// </summary>
    public bool Lenient { get; init; }
}
