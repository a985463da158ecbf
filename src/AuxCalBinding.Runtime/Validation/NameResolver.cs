using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>
/// Translates the names in one file into the names of the generated schema tables. A file may use any prefix for a namespace, whereas the
/// tables use one fixed prefix for each.
/// </summary>
/// <param name="schema">The schema. It is null only for code that release 1.0.0 generated.</param>
internal sealed class NameResolver(SchemaInfo? schema)
{
    // A prefix that no name in the tables has.
    private const string UnmatchablePrefix = "?";
    private const int MaxCachedPrefixes = 8;

    private readonly List<CachedPrefix> _cachedPrefixes = [];
    private string _defaultNamespace = "";
    private string _defaultPrefix = "";

    /// <summary>
    /// True if the schema has no namespace and only simple sequences. A namespace in the file can then only be a mistake. It is reported
    /// where it is declared, and names are compared as they are written.
    /// </summary>
    public bool IgnoresNamespaces { get; } = schema?.IsPlain ?? true;

    /// <inheritdoc cref="LoadedText.Alias"/>
    public NamespaceAlias? Alias { get; init; }

    public bool IsLenient { get; init; }

    /// <summary>Returns the prefix that the tables use for the default namespace of a scope. The last result is cached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string GetDefaultPrefix(PrefixScope scope)
    {
        if (!ReferenceEquals(scope.DefaultNamespace, _defaultNamespace))
        {
            _defaultNamespace = scope.DefaultNamespace;
            _defaultPrefix = IgnoresNamespaces || scope.DefaultNamespace.Length == 0 ? "" : GetSchemaPrefix(scope.DefaultNamespace);
        }

        return _defaultPrefix;
    }

    /// <summary>Resolves an element name as it is written in a tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ResolvedName Resolve(ReadOnlySpan<byte> written, PrefixScope scope)
    {
        int colon = written.IndexOf((byte)':');
        return colon >= 0
            ? ResolvePrefixed(written, colon, scope)
            : new ResolvedName(GetDefaultPrefix(scope), written, scope.DefaultNamespace);
    }

    /// <summary>Returns the name that the tables use for a type or an attribute.</summary>
    public string GetSchemaName(string uri, string local) => PrefixScope.JoinName(GetSchemaPrefix(uri), local);

    /// <summary>
    /// Whether a name as it is written in a start tag is that of the namespace-qualified attribute <paramref name="qualified"/>.
    /// </summary>
    public bool MatchesAttribute(ReadOnlySpan<byte> written, PrefixScope scope, AttributeInfo qualified) =>
        written.Contains((byte)':')
        && NamespaceReader.GetLocalName(written).SequenceEqual(NamespaceReader.GetLocalName(qualified.Utf8Name))
        && scope.LookupNamespace(NamespaceReader.GetPrefix(written)) is { } uri
        && GetSchemaName(uri, Encoding.UTF8.GetString(NamespaceReader.GetLocalName(written))) == qualified.Name;

    /// <summary>Returns the name that the tables use for the type that an xsi:type names.</summary>
    public string GetTypeName(string uri, string local) => GetSchemaName(uri == Alias?.InFile ? Alias.InSchema : uri, local);

    /// <summary>
    /// Whether this namespace may come from another version of the schema. A lenient load then takes an element in it for the declared
    /// element with the same local name.
    /// </summary>
    public bool MayBeOlderNamespace(string? uri) => IsLenient && uri is not null && (uri.Length == 0 || schema?.FindPrefix(uri) is null);

    /// <summary>
    /// The stricter test for an element below the root. If the file also declares the namespace of the schema's element, then an element
    /// in another namespace is an extension and not an older name, unless the two namespaces differ only in their version.
    /// </summary>
    public bool MayBeOlderNamespace(string? uri, string declaredPrefix, PrefixScope scope)
    {
        if (!MayBeOlderNamespace(uri) || uri!.Length == 0 || uri == Alias?.InFile)
        {
            return MayBeOlderNamespace(uri);
        }

        string declaredUri = schema?.GetUri(declaredPrefix) ?? "";
        if (declaredUri.Length == 0)
        {
            return false;
        }

        bool fileUsesDeclaredUri = declaredUri == Alias?.InSchema || scope.HasDeclared(declaredUri);
        return !fileUsesDeclaredUri || DifferOnlyInVersion(uri, declaredUri);
    }

    // Two namespaces count as versions of one another if they differ only in digits and punctuation.
    private static bool DifferOnlyInVersion(string left, string right) =>
        left.Where(char.IsLetter).SequenceEqual(right.Where(char.IsLetter));

    private string GetSchemaPrefix(string uri)
    {
        string schemaUri = uri.Length > 0 && uri == Alias?.InFile ? Alias.InSchema : uri;
        return schema?.GetPrefix(schemaUri) ?? UnmatchablePrefix;
    }

    private ResolvedName ResolvePrefixed(ReadOnlySpan<byte> written, int colon, PrefixScope scope)
    {
        foreach (CachedPrefix cached in _cachedPrefixes)
        {
            if (cached.Scope == scope && written[..colon].SequenceEqual(cached.Written))
            {
                return new ResolvedName(cached.SchemaPrefix, written[(colon + 1)..], cached.Uri);
            }
        }

        if (_cachedPrefixes.Count == MaxCachedPrefixes)
        {
            _cachedPrefixes.Clear();
        }

        string? uri = scope.LookupNamespace(NamespaceReader.GetPrefix(written));
        string schemaPrefix = IgnoresNamespaces || uri is null ? UnmatchablePrefix : GetSchemaPrefix(uri);
        _cachedPrefixes.Add(new CachedPrefix(scope, written[..colon].ToArray(), uri, schemaPrefix));
        return new ResolvedName(schemaPrefix, written[(colon + 1)..], uri);
    }

    private sealed record CachedPrefix(PrefixScope Scope, byte[] Written, string? Uri, string SchemaPrefix);
}
