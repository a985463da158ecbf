using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Naming;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Classes;

/// <summary>
/// Assigns unique names to the generated classes and enums. During the first pass, names are only requested, and each caller gets its
/// first choice as a provisional name. <see cref="AssignPendingNames"/> then assigns them by priority and in alphabetical order, so that a clash
/// is resolved the same way wherever in the schema the types are used. A later request gets a name that is still free.
/// </summary>
internal sealed class TypeNameAllocator(BindingContext context)
{
    private readonly Dictionary<object, NameRequest> _requests = [];
    private readonly Dictionary<object, string> _assigned = [];

    // Case is ignored because each type gets a file, and file names on Windows and macOS ignore case.
    private readonly HashSet<string> _taken = new(
        ReservedNames.ForbiddenTypeNames.Concat(context.UsesVersion1Layout ? [] : ReservedNames.InterfaceProperties),
        StringComparer.OrdinalIgnoreCase
    );
    private bool _hasAssignedNames;

    /// <summary>The order in which names are assigned. Where two requests clash, the earlier one gets the name.</summary>
    private enum NamePriority
    {
        /// <summary>A name that the configuration gives.</summary>
        Renamed,

        /// <summary>The class of an element that documents probably begin with.</summary>
        Root,

        /// <summary>The class of any other global element with a complex type.</summary>
        Element,

        /// <summary>The class or enum of a named type.</summary>
        Named,

        /// <summary>The class or enum of an anonymous type.</summary>
        Anonymous,

        /// <summary>An auxiliary class, or the class of a global element with a simple type.</summary>
        Auxiliary,
    }

    /// <summary>Returns the name for the class or enum of a type.</summary>
    /// <param name="type">The type.</param>
    /// <param name="key">Identifies the class, if the type has more than one.</param>
    public string GetTypeName(XmlSchemaType type, object? key = null) => GetOrRequestName(key ?? type, type, () => CreateRequest(type));

    /// <summary>
    /// Returns the name for the enum of a type's values. If a complex type has a class too, the class has the first claim on the name
    /// and on a configured rename.
    /// </summary>
    public string GetEnumName(XmlSchemaType type) =>
        type is XmlSchemaSimpleType
            ? GetTypeName(type)
            : GetOrRequestName(new EnumKey(type), _requests.ContainsKey(type) ? null : type, () => CreateRequest(type));

    /// <summary>Returns the name for a root class.</summary>
    /// <param name="element">The global element.</param>
    /// <param name="representsType">Whether the class also represents the element's type, so that the type's settings apply to it.</param>
    public string GetRootName(XmlSchemaElement element, bool representsType) =>
        GetOrRequestName(element, representsType ? element.ElementSchemaType : null, () => CreateRequest(element));

    /// <summary>
    /// Returns the name for an auxiliary class, such as an item class. It is made from the names of other classes, so it is requested
    /// only once those have been assigned.
    /// </summary>
    public string GetAuxiliaryName(object key, params string[] candidates) =>
        _hasAssignedNames ? GetOrRequestName(key, null, () => new NameRequest(NamePriority.Auxiliary, candidates, null)) : candidates[0];

    /// <summary>Assigns every name that has been requested so far. From then on, each request is assigned at once.</summary>
    public void AssignPendingNames()
    {
        var pending = _requests
            .Where(pair => !_assigned.ContainsKey(pair.Key))
            .OrderBy(pair => pair.Value.Priority)
            .ThenBy(pair => IsImported(pair.Value.Source!))
            .ThenBy(pair => string.Join('/', GetEnclosingLocalNames(pair.Value.Source!)), StringComparer.Ordinal)
            .ThenBy(pair => pair.Key is EnumKey)
            .ToList();
        foreach ((object key, NameRequest request) in pending)
        {
            AssignName(key, request);
        }

        _hasAssignedNames = true;
    }

    private static IEnumerable<string> GetEnclosingLocalNames(XmlSchemaObject item) =>
        SchemaScope.GetEnclosingNames(item).Select(name => name.Name);

    private bool IsImported(XmlSchemaObject item) =>
        SchemaScope.GetEnclosingNames(item).LastOrDefault()?.Namespace is { Length: > 0 } uri && uri != context.Schema.MainNamespace;

    /// <summary>For an item of an imported namespace, gives the name with that namespace's prefix, such as GmlPoint.</summary>
    private string[] GetPrefixedCandidates(XmlSchemaObject item, string name) =>
        IsImported(item)
            ? [CSharpNames.ToPascalCase(context.MetadataNames.GetPrefix(SchemaScope.GetEnclosingNames(item).Last().Namespace)) + name]
            : [];

    private NameRequest CreateRequest(XmlSchemaType type)
    {
        // The padding supplies a name where the type has no enclosing declaration.
        string[] enclosingNames = [.. GetEnclosingLocalNames(type), "value", "value"];
        string own = CSharpNames.ToPascalCase(enclosingNames[0]);
        string qualified = CSharpNames.ToTypeName(enclosingNames[1]) + own;
        string stem = CSharpNames.ToTypeName(enclosingNames[0]);
        if (type.Name is not null)
        {
            return new NameRequest(
                NamePriority.Named,
                [stem, stem + "Type", .. GetPrefixedCandidates(type, stem), .. GetPrefixedCandidates(type, stem + "Type")],
                type
            );
        }

        string[] candidates = type.Parent is XmlSchemaAttribute ? [qualified, qualified + "Type"] : [own, qualified, own + "Type"];
        return new NameRequest(NamePriority.Anonymous, candidates, type);
    }

    private NameRequest CreateRequest(XmlSchemaElement element)
    {
        string name = CSharpNames.ToPascalCase(element.Name!);
        if (context.Schema.IsLikelyRoot(element) && !IsImported(element) && !_hasAssignedNames)
        {
            return new NameRequest(NamePriority.Root, [name, name + "Type"], element);
        }

        // The root class of a simple value that other elements refer to is rarely used, so it leaves the short name to the value's type.
        NamePriority priority = element.ElementSchemaType is XmlSchemaSimpleType ? NamePriority.Auxiliary : NamePriority.Element;
        return new NameRequest(priority, [name, .. GetPrefixedCandidates(element, name), name + "Element"], element);
    }

    /// <summary>Returns the assigned or provisional name for a key, and registers a request if the key is new.</summary>
    /// <param name="key">Identifies what is named.</param>
    /// <param name="type">The type whose configured rename applies, if any.</param>
    /// <param name="createRequest">Makes the request if there is no such rename.</param>
    private string GetOrRequestName(object key, XmlSchemaType? type, Func<NameRequest> createRequest)
    {
        if (!_requests.TryGetValue(key, out NameRequest? request))
        {
            request = CreateConfiguredRequest(type) ?? createRequest();
            _requests[key] = request;

            // If the type's enum was requested first, it may hold the configured rename, which belongs to the class.
            if (key is XmlSchemaComplexType owner && _requests.ContainsKey(new EnumKey(owner)))
            {
                _requests[new EnumKey(owner)] = CreateRequest(owner);
            }

            if (_hasAssignedNames)
            {
                AssignName(key, request);
            }
        }

        return _assigned.GetValueOrDefault(key, request.Candidates[0]);
    }

    private NameRequest? CreateConfiguredRequest(XmlSchemaType? type)
    {
        XmlQualifiedName? name = type is null ? null : SchemaScope.GetNearestName(type);
        if (name is null || context.Configuration.FindType(name) is not { Rename: { } rename } setting)
        {
            return null;
        }

        // A rename applies once. A second class of the same type that is added later gets an ordinary name.
        bool isAlreadyUsed = _hasAssignedNames && context.Settings.IsUsed(setting, TypeOption.Rename);
        context.Settings.Use([name], TypeOption.Rename);
        return isAlreadyUsed ? null : new NameRequest(NamePriority.Renamed, [rename], type, setting.Location);
    }

    private void AssignName(object key, NameRequest request)
    {
        // Each class also needs its name with "Binding" appended. Only a configured name or a root may hide a common .NET type.
        string name = NamePool
            .WithNumberedFallbacks(request.Candidates)
            .First(candidate =>
                !_taken.Contains(candidate)
                && !_taken.Contains(candidate + "Binding")
                && (request.Priority <= NamePriority.Root || !ReservedNames.CommonTypes.Contains(candidate))
            );
        _assigned[key] = name;
        _taken.UnionWith([name, name + "Binding"]);
        if (request.SettingLocation is { } location && name != request.Candidates[0])
        {
            context.Diagnostics.Add(location with { Message = $"The name '{request.Candidates[0]}' is reserved or already taken." });
        }
    }

    /// <summary>The key for the enum of a complex type's simple content. The type itself is the key for its class.</summary>
    private sealed record EnumKey(XmlSchemaType Type);

    /// <summary>A request for a name.</summary>
    /// <param name="Priority">Its priority.</param>
    /// <param name="Candidates">The acceptable names, with the best first.</param>
    /// <param name="Source">The schema object that is named, which orders requests of equal priority.</param>
    /// <param name="SettingLocation">The position of the setting, if the configuration gives the name.</param>
    private sealed record NameRequest(
        NamePriority Priority,
        string[] Candidates,
        XmlSchemaObject? Source,
        GeneratorDiagnostic? SettingLocation = null
    );
}
