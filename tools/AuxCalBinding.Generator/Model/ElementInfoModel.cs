using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Model;

/// <summary>
/// The declaration of an element or a wildcard, from which the generated code creates an <see cref="ElementInfo"/>. The properties
/// have the same meaning as those of that class.
/// </summary>
internal sealed record ElementInfoModel(string Key, string? TypeName = null)
{
    public int MinOccurs { get; init; } = 1;

    public int MaxOccurs { get; init; } = 1;

    public string? Default { get; init; }

    public ElementTraits Traits { get; init; }

    public Wildcard? Wildcard { get; init; }

    public IReadOnlyList<string> Constraints { get; init; } = [];

    public string? List { get; init; }

    public string? Replaces { get; init; }

    /// <summary>The attributes of an element that is bound to a simple value. They become properties beside that of the value.</summary>
    public IReadOnlyList<AttributeModel> Attributes { get; init; } = [];

    /// <summary>The key that the generated writer passes for this element.</summary>
    public string WriterKey => Replaces ?? Key;
}
