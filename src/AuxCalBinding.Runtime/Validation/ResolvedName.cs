using System.Text;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>
/// An element name whose prefix is the one that the schema's tables use for its namespace. <see cref="Uri"/> is null if the prefix in the
/// file is not declared.
/// </summary>
internal readonly ref struct ResolvedName(string prefix, ReadOnlySpan<byte> local, string? uri)
{
    public string Prefix { get; } = prefix;

    public ReadOnlySpan<byte> Local { get; } = local;

    public string? Uri { get; } = uri;

    /// <summary>Whether this is the name that <paramref name="element"/> declares.</summary>
    public bool Matches(ElementInfo element) => Prefix == element.Prefix && Local.SequenceEqual(element.Utf8LocalName);

    public override string ToString() => PrefixScope.JoinName(Prefix, Encoding.UTF8.GetString(Local));
}
