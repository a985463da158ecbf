using System.Xml.Schema;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Generator;

/// <summary>Decides, for everything reachable from a root, what becomes a class, a list or a plain property.</summary>
internal sealed class ModelBuilder
{
    private const string CountName = "count";

    private readonly SchemaWalker _walker;
    private readonly BindingConfiguration _configuration;
    private readonly TypeNames _names;
    private readonly DiagnosticList _diagnostics;
    private readonly string _classNamespace;
    private readonly SharedTypeTable _shared = new();
    private readonly SimpleTypeBinder _simpleTypes;
    private readonly Dictionary<XmlSchemaType, string> _classNames = [];
    private readonly List<ClassModel> _classes = [];
    private readonly HashSet<MemberSetting> _usedMembers = [];

    private ModelBuilder(
        SchemaWalker walker,
        BindingConfiguration configuration,
        TypeNames names,
        DiagnosticList diagnostics,
        string classNamespace
    )
    {
        (_walker, _configuration, _names, _diagnostics, _classNamespace) = (walker, configuration, names, diagnostics, classNamespace);
        _simpleTypes = new SimpleTypeBinder(configuration, names, _shared, diagnostics);
    }

    public static BindingModel Build(
        BindingRequest request,
        LocalSchemas schemas,
        BindingConfiguration configuration,
        DiagnosticList diagnostics
    )
    {
        var walker = new SchemaWalker(schemas, diagnostics);
        var names = new TypeNames(configuration, diagnostics);
        List<XmlSchemaElement> roots = walker.Roots();
        Pass();
        names.Settle();
        ModelBuilder builder = Pass();
        builder.ReportUnusedSettings();
        return new BindingModel(
            Path.GetFileName(request.SchemaPath),
            request.Namespace,
            configuration.ClassesFrom,
            builder._classes,
            [.. builder._simpleTypes.Enums],
            builder._shared.Fields
        );

        ModelBuilder Pass() =>
            new ModelBuilder(walker, configuration, names, diagnostics, configuration.ClassesFrom ?? request.Namespace).AddRoots(roots);
    }

    private static bool HasText(XmlSchemaType type) =>
        type is not XmlSchemaComplexType complex || complex.ContentType == XmlSchemaContentType.TextOnly || Derivation.IsBuiltIn(type);

    private static DeclaredAttribute? CountAmong(List<DeclaredAttribute> attributes) =>
        attributes.Find(attribute =>
            attribute is { Name: CountName, Fixed: null } && IntegerRange.Bind(Derivation.Of(attribute.Type)) is not null
        );

    private ModelBuilder AddRoots(List<XmlSchemaElement> roots)
    {
        foreach (XmlSchemaElement root in roots)
        {
            _classNames.TryAdd(root.ElementSchemaType!, _names.OfRoot(root));
            if ((root.DefaultValue ?? root.FixedValue) is not null)
            {
                _diagnostics.Unsupported(root, "A default or fixed value of a root element");
            }
        }

        roots.ForEach(root => AddClass(_names.OfRoot(root), root, root.Name));
        return this;
    }

    private TypeUse ClassOf(XmlSchemaElement element)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        if (!_classNames.TryGetValue(type, out string? name))
        {
            _classNames[type] = name = _names.Of(type);
            AddClass(name, element, rootElement: null);
        }

        return new TypeUse(name, $"{name}Binding.Instance", TypeKind.Class);
    }

    private void AddClass(string name, XmlSchemaElement element, string? rootElement)
    {
        XmlSchemaType type = element.ElementSchemaType!;
        var members = new MemberNames(name, TypeNames.XsdNameOf(type), _configuration, _usedMembers, _diagnostics);
        List<DeclaredAttribute> attributes = _walker.AttributesOf(type);
        List<ChildElement> children = _walker.ChildrenOf(type);
        PropertyModel? text = HasText(type)
            ? members.Name(
                new PropertyModel(
                    "Value",
                    _simpleTypes.Bind(type, element, CountAmong(attributes) is not null),
                    Presence.Required,
                    "The element's text."
                ),
                null,
                "Text"
            )
            : null;

        // Elements claim their names before any attribute does.
        PropertyModel[] properties = [.. children.Select(child => members.Name(PropertyOf(child), child.Occurrence.XmlName, "Value"))];
        List<AttributeModel> own = BindAttributes(
            attributes,
            text?.Type.Kind == TypeKind.Array || IsCountedList(type),
            members,
            owner: null
        );
        ElementModel[] elements =
        [
            .. children.Zip(
                properties,
                (child, property) =>
                    new ElementModel(
                        child.Occurrence,
                        property,
                        property.Type.Kind is TypeKind.Class or TypeKind.List
                            ? []
                            : BindAttributes(
                                _walker.AttributesOf(child.Declaration.ElementSchemaType!),
                                property.Type.Kind == TypeKind.Array,
                                members,
                                property
                            )
                    )
            ),
        ];
        string documentation = Documentation.Of(type, element) ?? $"The content of the {element.Name} element.";
        _classes.Add(new ClassModel(name, documentation, rootElement, own, elements, text));
    }

    private PropertyModel PropertyOf(ChildElement child)
    {
        Occurrence occurrence = child.Occurrence;
        Presence presence =
            occurrence.Min > 0 ? Presence.Required
            : occurrence.Repeats ? Presence.Defaulted
            : Presence.Optional;
        XmlSchemaType? documentedType = HasText(child.Declaration.ElementSchemaType!) ? null : child.Declaration.ElementSchemaType;
        string documentation = Documentation.Of(child.Use, child.Declaration, documentedType) ?? $"The {occurrence.XmlName} element.";
        return new PropertyModel(Identifiers.Pascal(occurrence.XmlName), TypeOf(child), presence, documentation)
        {
            IsRepeated = occurrence.Repeats,
            InitialValue = presence == Presence.Defaulted ? "[]" : null,
        };
    }

    private TypeUse TypeOf(ChildElement child)
    {
        XmlSchemaElement element = child.Declaration;
        XmlSchemaType type = element.ElementSchemaType!;
        List<DeclaredAttribute> attributes = _walker.AttributesOf(type);
        DeclaredAttribute? count = CountAmong(attributes);
        if (!HasText(type))
        {
            bool isBareList = !child.Occurrence.Repeats && attributes.Count == 1 && IsCountedList(type) && !_classNames.ContainsKey(type);
            return isBareList ? ListOf(type, count!) : ClassOf(element);
        }

        // The attributes of a single element can stand beside its value, but those of a repeated one need an object each.
        TypeUse value = _simpleTypes.Bind(type, element, count is not null);
        if (child.Occurrence.Repeats && attributes.Count > 0)
        {
            if (element.FixedValue is not null)
            {
                _diagnostics.Unsupported(element, "A fixed value of a repeated element with attributes");
            }

            return ClassOf(element);
        }

        return element.FixedValue is { } only
            ? _shared.Share(value with { Expression = $"{value.Expression}.FixedTo({Literals.String(only)})" }, element.Name!)
            : value;
    }

    private bool IsCountedList(XmlSchemaType type)
    {
        bool isCandidate = CountAmong(_walker.AttributesOf(type)) is not null && _walker.ChildrenOf(type) is [{ Occurrence.Repeats: true }];
        if (isCandidate && _configuration.Types.GetValueOrDefault(TypeNames.XsdNameOf(type))?.Adapter == BindingConfiguration.NoAdapter)
        {
            _simpleTypes.UsedAdapters.Add(TypeNames.XsdNameOf(type));
            return false;
        }

        return isCandidate;
    }

    private TypeUse ListOf(XmlSchemaType wrapper, DeclaredAttribute count)
    {
        ChildElement child = _walker.ChildrenOf(wrapper)[0];
        TypeUse item = TypeOf(child);
        string expression = $"new({Declarations.Of(BindCount(count))}, {Declarations.Of(child.Occurrence, [])}, {item.Expression})";
        return _shared.Share(new TypeUse($"List<{item.ClrName}>", expression, TypeKind.List) { Item = item }, TypeNames.XsdNameOf(wrapper));
    }

    private AttributeModel BindCount(DeclaredAttribute count) =>
        new(count.Name, AttributeRole.Count, count.IsRequired, null, _simpleTypes.Bind(count.Type, count.Source), null);

    private List<AttributeModel> BindAttributes(
        List<DeclaredAttribute> attributes,
        bool isCounted,
        MemberNames members,
        PropertyModel? owner
    ) =>
        attributes.ConvertAll(attribute =>
        {
            if (isCounted && attribute == CountAmong(attributes))
            {
                return BindCount(attribute);
            }

            TypeUse type = _simpleTypes.Bind(attribute.Type, attribute.Source);
            string? constant = attribute.Fixed ?? attribute.Default;
            Presence presence =
                attribute.Fixed is not null ? Presence.Constant
                : constant is not null ? Presence.Defaulted
                : attribute.IsRequired && owner?.Presence != Presence.Optional ? Presence.Required
                : Presence.Optional;
            string role = owner is null ? $"The {attribute.Name} attribute." : $"The {attribute.Name} attribute of {owner.Name}.";
            string documentation = owner is null ? attribute.Documentation ?? role : $"{role} {attribute.Documentation}".TrimEnd();
            var property = new PropertyModel(owner?.Name + Identifiers.Pascal(attribute.Name), type, presence, documentation)
            {
                InitialValue = constant is null ? null : Literals.Value(type, constant, _classNamespace),
            };
            return new AttributeModel(
                attribute.Name,
                attribute.Fixed is null ? AttributeRole.Value : AttributeRole.Fixed,
                attribute.IsRequired,
                constant,
                type,
                members.Name(property, owner is null ? attribute.Name : null, "Attribute")
            );
        });

    private void ReportUnusedSettings()
    {
        foreach ((string name, TypeSetting setting) in _configuration.Types)
        {
            if (
                (setting.Rename is not null && !_names.UsedRenames.Contains(name))
                || (setting.Adapter is not null && !_simpleTypes.UsedAdapters.Contains(name))
            )
            {
                _diagnostics.Add(
                    setting.Origin with
                    {
                        Message =
                            $"No type '{name}' that this setting can apply to is reachable from the root. Only classes and enums are renamed, and only text has adapters.",
                    }
                );
            }
        }

        foreach (
            ((string type, string name), MemberSetting setting) in _configuration.Members.Where(pair => !_usedMembers.Contains(pair.Value))
        )
        {
            _diagnostics.Add(setting.Origin with { Message = $"No class of the type '{type}' has a member '{name}'." });
        }
    }
}
