namespace AuxCalBinding.Generator;

/// <summary>What a user says of an XSD type. <paramref name="Origin"/> is where, as a diagnostic without a message.</summary>
internal sealed record TypeSetting(string? Rename, string? Adapter, string? ValueType, Diagnostic Origin);

/// <summary>What a user says of an element or an attribute of an XSD type.</summary>
internal sealed record MemberSetting(string? Rename, bool IsHandWritten, Diagnostic Origin);

internal sealed record BindingConfiguration(
    string? ClassesFrom,
    IReadOnlyDictionary<string, TypeSetting> Types,
    IReadOnlyDictionary<(string Type, string Name), MemberSetting> Members
)
{
    /// <summary>Turns off an adapter that would apply by default, and the binding of a counted wrapper as a list.</summary>
    public const string NoAdapter = "none";
}
