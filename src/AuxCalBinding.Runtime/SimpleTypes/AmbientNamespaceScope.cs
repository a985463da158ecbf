using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// Sets, until it is disposed, the prefixes with which this thread reads and writes xs:QName values. The scope is ambient rather than a
/// parameter because a qualified name can lie deep in lists, unions and restrictions, and no other type needs it. With a null scope,
/// names have the form <c>{uri}name</c>, as they do in the constants of generated code.
/// </summary>
internal readonly struct AmbientNamespaceScope : IDisposable
{
    [ThreadStatic]
    private static IPrefixScope? _current;

    private readonly IPrefixScope? _previous;

    public AmbientNamespaceScope(IPrefixScope? scope)
    {
        _previous = _current;
        _current = scope;
    }

    public static IPrefixScope? Current => _current;

    public void Dispose() => _current = _previous;
}
