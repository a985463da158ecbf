using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Finds out what an element really is: a substitute, the filling of a wildcard, of the type that it names, or nil.</summary>
internal sealed class TypeResolver(ReadPass pass, AttributeReader attributes)
{
    /// <summary>Looks at the start tag of the current element.</summary>
    public void Inspect()
    {
        ReadFrame frame = pass.Frame;

        // Code from release 1.0.0 has no tables, so to it xsi:type and xsi:nil are unknown attributes.
        if (pass.Schema is not { } schema || frame.Element.Wildcard?.Processing == Processing.Skip)
        {
            return;
        }

        Particulars particulars = frame.Particulars = new Particulars();
        string name = frame.Element.Name;
        if (frame.Element.Wildcard is not null || frame.Element.Is(ElementTraits.Substitutable))
        {
            name = NameInTables(frame);
            particulars.Global = schema.FindElement(name);
            frame.Substitute = particulars.Global?.Info ?? ElementInfo.Undeclared(Encoding.UTF8.GetString(pass.Tokens.Name));
        }
        else if (frame.Outer is null && pass.Names.IgnoresNamespaces)
        {
            // A plain root leaves the tables alone until now.
            frame.Substitute = schema.FindElement(name)?.Info;
        }

        if (InstanceRules.CheckConcrete(frame.Declaration) is { } isAbstract)
        {
            pass.ReportAtTag(isAbstract with { IsFatal = frame.Element.Wildcard is null });
        }

        if (FindInstanceAttribute("type") is { } type)
        {
            particulars.Type = ResolveType(schema, type);
        }
        else if (particulars.Global is null && frame.Element.Wildcard?.Processing == Processing.Strict)
        {
            pass.ReportAtTag(
                new Fault(XmlRules.UnknownElement, "the schema does not declare this element, and allows only declared ones here")
            );
        }

        if (FindInstanceAttribute("nil") is { } nil)
        {
            InspectNil(nil, isDeclared: frame.Element.Wildcard is null || particulars.Global is not null);
        }

        pass.Identity.Open(frame, name, frame.Start);
    }

    /// <summary>The binding of the class that the current element calls for.</summary>
    public IReadableClass BindingFor(IReadableClass declared)
    {
        Particulars? particulars = pass.Frame.Particulars;
        if (particulars?.Type is { } named)
        {
            NamedType fitting = pass.Schema!.FindType(named.Name, declared.Info.Class)!;
            if (declared.Info.Class.IsAssignableFrom(fitting.Class))
            {
                return (IReadableClass)fitting.Type!;
            }

            Narrow(named);
        }

        return particulars?.Global?.Type as IReadableClass ?? declared;
    }

    /// <summary>A plain value cannot change its class, so the type that it names only judges it.</summary>
    public void Narrow(NamedType type)
    {
        ReadFrame frame = pass.Frame;
        frame.Particulars!.Narrower = InstanceRules.NarrowerOf(type);
        if (type.Content is var (_, declared))
        {
            AttributeInfo[] own = frame.Attributes;
            frame.Attributes = declared;
            attributes.Check();
            (frame.Attributes, frame.Particulars.HasCheckedAttributes) = (own, true);
        }
        else if (frame.Particulars.Narrower is null)
        {
            pass.ReportAtTag(
                new Fault(XmlRules.InstanceType, $"the class that is being read cannot hold the type '{type.Name}'") { IsFatal = true }
            );
        }
    }

    /// <summary>Passes over the current element if its class is abstract, and tells whether it did.</summary>
    public bool SkipIfAbstract(IReadableClass binding)
    {
        if (binding.Info.Class.IsAbstract)
        {
            string text = "the element's type is abstract; name one that derives from it with xsi:type";
            pass.ReportAtTag(new Fault(XmlRules.InstanceType, text) { IsFatal = true });
            pass.SkipElement();
        }

        return binding.Info.Class.IsAbstract;
    }

    // The parent's content model knows the name that a lenient load has taken it for.
    private string NameInTables(ReadFrame frame) =>
        (pass.IsLenient ? frame.Parent?.Children : null) is { Model: { } model } siblings
        && model.NameOf(siblings.SymbolOf(pass.Tokens.Name, pass.Scope, pass.Names)) is { } known
            ? known
            : pass.Names.Resolve(pass.Tokens.Name, pass.Scope).ToString();

    private AttributeSpan? FindInstanceAttribute(string local) =>
        pass.QualifiedAttributes?.Find(attribute => attribute.IsInstance(local)) is { } found ? pass.Tokens.Attributes[found.Index] : null;

    private NamedType? ResolveType(SchemaInfo schema, AttributeSpan attribute)
    {
        ReadOnlySpan<byte> text = attribute.Value(pass.Tokens.Text);
        NamedType? type = InstanceRules.FindType(schema, pass.Names, text, pass.Scope);
        Fault? fault = InstanceRules.CheckType(schema, type, text, pass.Frame.Declaration);
        pass.Report(fault, attribute.ValueStart);
        return fault is null && type!.Name != pass.Frame.Declaration.TypeName ? type : null;
    }

    private void InspectNil(AttributeSpan attribute, bool isDeclared)
    {
        ReadFrame frame = pass.Frame;
        if (isDeclared && InstanceRules.CheckNillable(frame.Declaration, attribute.Name(pass.Tokens.Text)) is { } forbidden)
        {
            pass.Report(forbidden, attribute.NameStart);
            return;
        }

        pass.ReportAttribute(XsdTypes.Boolean.Parse(attribute.Value(pass.Tokens.Text), out bool isNil), "xsi:nil", attribute);
        frame.IsNil = isNil && isDeclared;
        pass.Document.Text.HasParticulars |= frame.IsNil;
        pass.ReportAtTag(frame.IsNil ? InstanceRules.CheckNil(frame.Declaration) : null);
    }
}
