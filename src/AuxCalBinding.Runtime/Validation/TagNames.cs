using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>A file's own namespace, and the schema's that it stands for.</summary>
internal sealed record NamespaceAlias(string InFile, string InSchema);

/// <summary>An element's name with the prefix that the tables give its namespace. <see cref="Uri"/> is null if its prefix is not declared.</summary>
internal readonly ref struct TagName(string prefix, ReadOnlySpan<byte> local, string? uri)
{
    public string Prefix { get; } = prefix;

    public ReadOnlySpan<byte> Local { get; } = local;

    public string? Uri { get; } = uri;

    public bool Is(ElementInfo element) => Prefix == element.Prefix && Local.SequenceEqual(element.Utf8Local);

    public override string ToString() => Prefixes.Join(Prefix, Encoding.UTF8.GetString(Local));
}

/// <summary>Turns the names in one file into those of the tables, which have the schema's own prefixes.</summary>
/// <param name="schema">Null for code from release 1.0.0.</param>
internal sealed class TagNames(SchemaInfo? schema)
{
    private const string Unmatchable = "?";
    private const int MostRemembered = 8;

    private readonly List<KnownPrefix> _known = [];
    private string _defaultNamespace = "";
    private string _defaultPrefix = "";

    /// <summary>In a plain schema a namespace can only be a mistake. It is reported where it is declared, and names count as written.</summary>
    public bool IgnoresNamespaces { get; } = schema?.IsPlain ?? true;

    /// <inheritdoc cref="LoadedText.Alias"/>
    public NamespaceAlias? Alias { get; init; }

    public bool IsLenient { get; init; }

    /// <summary>The prefix that the tables give to names which have none in a scope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string DefaultPrefix(Prefixes scope)
    {
        if (!ReferenceEquals(scope.Default, _defaultNamespace))
        {
            (_defaultNamespace, _defaultPrefix) = (
                scope.Default,
                IgnoresNamespaces || scope.Default.Length == 0 ? "" : PrefixOf(scope.Default)
            );
        }

        return _defaultPrefix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TagName Resolve(ReadOnlySpan<byte> written, Prefixes scope) =>
        written.IndexOf((byte)':') is >= 0 and int colon
            ? ResolvePrefixed(written, colon, scope)
            : new TagName(DefaultPrefix(scope), written, scope.Default);

    /// <summary>What the tables call the name of a type or of an attribute.</summary>
    public string NameOf(string uri, string local) => Prefixes.Join(PrefixOf(uri), local);

    /// <summary>Whether a name in a start tag is that of an attribute which has a namespace.</summary>
    public bool IsAttribute(ReadOnlySpan<byte> written, Prefixes scope, AttributeInfo qualified) =>
        written.Contains((byte)':')
        && NamespaceScope.LocalIn(written).SequenceEqual(NamespaceScope.LocalIn(qualified.Utf8Name))
        && scope.UriOf(NamespaceScope.PrefixIn(written)) is { } uri
        && NameOf(uri, Encoding.UTF8.GetString(NamespaceScope.LocalIn(written))) == qualified.Name;

    /// <summary>What the tables call the type that an xsi:type names.</summary>
    public string TypeNameOf(string uri, string local) => NameOf(uri == Alias?.InFile ? Alias.InSchema : uri, local);

    /// <summary>Whether a lenient load takes an element of this namespace for its namesake in the schema.</summary>
    public bool MayBeOlder(string? uri) => IsLenient && uri is not null && (uri.Length == 0 || schema?.FindPrefix(uri) is null);

    /// <summary>The same below the root. A file that also knows the namesake's namespace has an extension there, and no older name.</summary>
    public bool MayBeOlder(string? uri, string prefixOfNamesake, Prefixes scope)
    {
        if (!MayBeOlder(uri) || uri!.Length == 0 || uri == Alias?.InFile)
        {
            return MayBeOlder(uri);
        }

        string own = schema?.UriOf(prefixOfNamesake) ?? "";
        return own.Length > 0 && (DifferInVersion(uri, own) || (own != Alias?.InSchema && !scope.HasDeclared(own)));
    }

    private static bool DifferInVersion(string left, string right) => left.Where(char.IsLetter).SequenceEqual(right.Where(char.IsLetter));

    private string PrefixOf(string uri) => schema?.PrefixOf(uri.Length > 0 && uri == Alias?.InFile ? Alias.InSchema : uri) ?? Unmatchable;

    private TagName ResolvePrefixed(ReadOnlySpan<byte> written, int colon, Prefixes scope)
    {
        foreach (KnownPrefix known in _known)
        {
            if (known.Scope == scope && written[..colon].SequenceEqual(known.Written))
            {
                return new TagName(known.InTables, written[(colon + 1)..], known.Uri);
            }
        }

        if (_known.Count == MostRemembered)
        {
            _known.Clear();
        }

        string? uri = scope.UriOf(NamespaceScope.PrefixIn(written));
        _known.Add(new KnownPrefix(scope, written[..colon].ToArray(), uri, IgnoresNamespaces || uri is null ? Unmatchable : PrefixOf(uri)));
        return new TagName(_known[^1].InTables, written[(colon + 1)..], uri);
    }

    private sealed record KnownPrefix(Prefixes Scope, byte[] Written, string? Uri, string InTables);
}
