using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>
/// Finds out how the current element differs from the declaration in its slot. It may be a member of a substitution group, match a
/// wildcard, name another type with xsi:type, or be nil.
/// </summary>
internal sealed class ElementTypeResolver(ReadPass pass, AttributeReader attributes)
{
    /// <summary>Inspects the start tag of the current element, and stores the result in its frame.</summary>
    public void Inspect()
    {
        ReadFrame frame = pass.Frame;

        // Code that release 1.0.0 generated has no schema tables, so it treats xsi:type and xsi:nil as unknown attributes.
        if (pass.Schema is not { } schema || frame.Element.Wildcard?.Processing == Processing.Skip)
        {
            return;
        }

        var overrides = new ElementOverrides();
        frame.Overrides = overrides;
        string name = frame.Element.Name;
        if (frame.Element.Wildcard is not null || frame.Element.HasTrait(ElementTraits.Substitutable))
        {
            name = GetSchemaName(frame);
            overrides.Global = schema.FindElement(name);
            frame.Substitute = overrides.Global?.Info ?? ElementInfo.CreateUndeclared(Encoding.UTF8.GetString(pass.Tokens.Name));
        }
        else if (frame.Outer is null && pass.Names.IgnoresNamespaces)
        {
            // For a schema without namespaces and with only simple sequences, the root is declared by its name alone, so that an ordinary
            // load never builds the table of global elements. This root has an xsi attribute, so its full declaration is needed.
            frame.Substitute = schema.FindElement(name)?.Info;
        }

        if (XsiRules.CheckConcrete(frame.Declaration) is { } abstractError)
        {
            pass.ReportAtTag(abstractError with { IsFatal = frame.Element.Wildcard is null });
        }

        if (FindXsiAttribute("type") is { } type)
        {
            overrides.Type = ResolveType(schema, type);
        }
        else if (overrides.Global is null && frame.Element.Wildcard?.Processing == Processing.Strict)
        {
            pass.ReportAtTag(
                new Diagnostic(XmlRules.UnknownElement, "the schema does not declare this element, and allows only declared ones here")
            );
        }

        if (FindXsiAttribute("nil") is { } nil)
        {
            InspectNil(nil, isDeclared: frame.Element.Wildcard is null || overrides.Global is not null);
        }

        pass.Identity.Open(frame, name, frame.Start);
    }

    /// <summary>Returns the binding of the class that the current element's xsi:type or global declaration selects.</summary>
    public IReadableClass SelectBinding(IReadableClass declared)
    {
        ElementOverrides? overrides = pass.Frame.Overrides;
        if (overrides?.Type is { } named)
        {
            NamedType bestMatch = pass.Schema!.FindType(named.Name, declared.Info.Class)!;
            if (declared.Info.Class.IsAssignableFrom(bestMatch.Class))
            {
                return (IReadableClass)bestMatch.Type!;
            }

            ValidateAgainstType(named);
        }

        return overrides?.Global?.Type as IReadableClass ?? declared;
    }

    /// <summary>
    /// Validates the current element against the type that its xsi:type names, without changing the class that it is read into. This
    /// serves simple values, and objects whose class is already fixed.
    /// </summary>
    public void ValidateAgainstType(NamedType type)
    {
        ReadFrame frame = pass.Frame;
        frame.Overrides!.NarrowerType = XsiRules.GetNarrowerType(type);
        if (type.Content is { } content)
        {
            AttributeInfo[] originalAttributes = frame.Attributes;
            frame.Attributes = content.Attributes;
            attributes.Check();
            frame.Attributes = originalAttributes;
            frame.Overrides.HasCheckedAttributes = true;
        }
        else if (frame.Overrides.NarrowerType is null)
        {
            pass.ReportAtTag(
                new Diagnostic(XmlRules.InstanceType, $"the class that is being read cannot hold the type '{type.Name}'") { IsFatal = true }
            );
        }
    }

    /// <summary>Reports and skips the current element if its class is abstract, and returns whether it did.</summary>
    public bool SkipIfAbstract(IReadableClass binding)
    {
        if (binding.Info.Class.IsAbstract)
        {
            string text = "the element's type is abstract; name one that derives from it with xsi:type";
            pass.ReportAtTag(new Diagnostic(XmlRules.InstanceType, text) { IsFatal = true });
            pass.SkipElement();
        }

        return binding.Info.Class.IsAbstract;
    }

    // Returns the current element's name with the schema's prefix. A lenient load may have accepted the element in an older namespace,
    // and then only the parent's content model knows the name that it was taken for.
    private string GetSchemaName(ReadFrame frame)
    {
        if (pass.IsLenient && frame.Parent?.Children is { Model: { } model } siblings)
        {
            int symbol = siblings.GetSymbol(pass.Tokens.Name, pass.Scope, pass.Names);
            if (model.GetName(symbol) is { } acceptedName)
            {
                return acceptedName;
            }
        }

        return pass.Names.Resolve(pass.Tokens.Name, pass.Scope).ToString();
    }

    private AttributeSpan? FindXsiAttribute(string local) =>
        pass.QualifiedAttributes?.Find(attribute => attribute.IsXsiAttribute(local)) is { } found
            ? pass.Tokens.Attributes[found.Index]
            : null;

    private NamedType? ResolveType(SchemaInfo schema, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> text = attribute.Value(pass.Tokens.Text);
        NamedType? type = XsiRules.FindType(schema, pass.Names, text, pass.Scope);
        Diagnostic? diagnostic = XsiRules.CheckType(schema, type, text, pass.Frame.Declaration);
        pass.Report(diagnostic, attribute.ValueStart);
        return diagnostic is null && type!.Name != pass.Frame.Declaration.TypeName ? type : null;
    }

    private void InspectNil(AttributeSpan attribute, bool isDeclared)
    {
        ReadFrame frame = pass.Frame;
        if (isDeclared && XsiRules.CheckNillable(frame.Declaration, attribute.Name(pass.Tokens.Text)) is { } notNillableError)
        {
            pass.Report(notNillableError, attribute.NameStart);
            return;
        }

        Diagnostic? parseError = XsdTypes.Boolean.Parse(attribute.Value(pass.Tokens.Text), out bool isNil);
        pass.ReportAttribute(parseError, "xsi:nil", attribute);
        frame.IsNil = isNil && isDeclared;
        if (frame.IsNil)
        {
            pass.Document.Text.HasUnmodelledDetail = true;
            pass.ReportAtTag(XsiRules.CheckNil(frame.Declaration));
        }
    }
}
