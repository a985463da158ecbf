namespace AuxCalBinding.Generator.Model;

internal enum Presence
{
    Required,
    Optional,

    /// <summary>Starts with its initial value, if it has one.</summary>
    Defaulted,

    /// <summary>Always has its initial value.</summary>
    Constant,
}

internal sealed record PropertyModel(string Name, TypeUse Type, Presence Presence, string Documentation)
{
    /// <summary>Whether it is a list of <see cref="Type"/>.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>Whether a null stands for a nil element.</summary>
    public bool NullIsNil { get; init; }

    public bool IsHandWritten { get; init; }

    public string? InitialValue { get; init; }

    /// <summary>For an attribute, the schema's text of that value.</summary>
    public string? Default { get; init; }

    /// <summary>The runtime's interface that it implements.</summary>
    public string? Interface { get; init; }

    /// <summary>The property of another object that really has the value.</summary>
    public string? ForwardsTo { get; init; }

    public string DeclaredType =>
        IsRepeated
            ? $"List<{Type.ClrName}{(NullIsNil ? "?" : "")}>"
            : Type.ClrName + (NullIsNil || Presence == Presence.Optional ? "?" : "");
}
