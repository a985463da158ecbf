using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

// Finds out what an element really is: a substitute, the filling of a wildcard, of the type that it names, or nil.
public sealed partial class BindingReader
{
    private SubstitutionGroups? _groups;

    /// <summary>Reads the current element into the class that it calls for. Gives null if that is abstract.</summary>
    internal object? ReadDerived(IBinding declared)
    {
        (Particulars? particulars, ElementInfo row) = (_frame.Particulars, _frame.Element);
        IBinding binding = particulars?.Global?.Type as IBinding ?? declared;
        if (particulars?.Type is { } named)
        {
            NamedType fitting = Schema.FindType(named.Name, declared.Class)!;
            if (declared.Class.IsAssignableFrom(fitting.Class))
            {
                binding = (IBinding)fitting.Type!;
            }
            else
            {
                Narrow(named);
            }
        }

        if (SkipIfAbstract(binding))
        {
            return null;
        }

        object instance = binding.ReadNew(this);
        if (instance is ISubstitute substitute && particulars?.Global is { } member)
        {
            substitute.ElementName = (_groups ??= new SubstitutionGroups(Schema)).Of(row).NameOf(member);
        }

        return instance;
    }

    /// <summary>Reads the current element into an object that exists already.</summary>
    internal void ReadGiven<T>(TypeBinding<T> binding, T target)
        where T : class
    {
        if (_frame.Particulars?.Type is { } named)
        {
            Narrow(named);
        }

        ReadObject(binding, target);
    }

    private void Inspect()
    {
        // Code from release 1.0.0 has no tables, so to it xsi:type and xsi:nil are unknown attributes.
        if (_root.Schema is null || _frame.Element.Wildcard?.Processing == Processing.Skip)
        {
            return;
        }

        Particulars particulars = _frame.Particulars = new Particulars();
        string name = TagName();
        if (_frame.Element.Wildcard is not null || _frame.Element.Is(ElementTraits.Substitutable))
        {
            particulars.Global = Schema.FindElement(name);
            _frame.Declaration = particulars.Global?.Info ?? ElementInfo.Undeclared(Encoding.UTF8.GetString(_tokens.Name));
        }
        else if (_frame.Parent is null && IgnoresNamespaces)
        {
            // A plain root leaves the tables alone until now.
            _frame.Declaration = Schema.FindElement(_frame.Element.Name)?.Info ?? _frame.Element;
        }

        if (_frame.Declaration.Is(ElementTraits.Abstract))
        {
            ReportAtTag(
                XmlRules.InstanceType,
                $"<{name}> is abstract; use a member of its substitution group",
                isFatal: _frame.Element.Wildcard is null
            );
        }

        if (FindInstanceAttribute("type") is { } type)
        {
            particulars.Type = ResolveType(type);
        }
        else if (particulars.Global is null && _frame.Element.Wildcard?.Processing == Processing.Strict)
        {
            ReportAtTag(XmlRules.UnknownElement, "the schema does not declare this element, and allows only declared ones here");
        }

        if (FindInstanceAttribute("nil") is { } nil)
        {
            InspectNil(nil, isDeclared: _frame.Element.Wildcard is null || particulars.Global is not null);
        }

        OpenIdentity(particulars, name);
    }

    private AttributeSpan? FindInstanceAttribute(string local) =>
        QualifiedAttributes?.Find(attribute => attribute.IsInstance(local)) is { } found ? _tokens.Attributes[found.Index] : null;

    private NamedType? ResolveType(AttributeSpan attribute)
    {
        using var prefixes = new PrefixLoan(this);
        ElementInfo declaration = _frame.Declaration;
        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        NamedType? type = XsdTypes.QName.Parse(text, out XName name) is null
            ? Schema.FindType(Schema.NameOf(name.NamespaceName, name.LocalName))
            : null;
        string? problem =
            type is null ? "which the schema does not have"
            : type.IsAbstract ? "which is abstract"
            : Schema.MayReplace(type, declaration.TypeName, declaration.Traits) ? null
            : Schema.MayReplace(type, declaration.TypeName, ElementTraits.None) ? "which the schema blocks here"
            : "which does not derive from the element's own";
        if (problem is not null)
        {
            Report(new Fault(XmlRules.InstanceType, $"xsi:type names the type {Wording.Quote(text)}, {problem}"), attribute.ValueStart);
        }

        return problem is null && type!.Name != declaration.TypeName ? type : null;
    }

    private void InspectNil(AttributeSpan attribute, bool isDeclared)
    {
        Fault? fault = XsdTypes.Boolean.Parse(attribute.Value(_tokens.Text), out bool isNil);
        if (isDeclared && !_frame.Declaration.Is(ElementTraits.Nillable))
        {
            string text =
                $"<{_frame.Declaration.Name}> is not nillable, so it cannot have {Wording.Quote(attribute.Name(_tokens.Text))}; remove it";
            Report(new Fault(XmlRules.UnknownAttribute, text), attribute.NameStart);
            return;
        }

        ReportAttribute(fault, "xsi:nil", attribute);
        _frame.IsNil = isNil && isDeclared;
        _nodes[_frame.Node].Traits |= _frame.IsNil ? NodeTraits.Nil : NodeTraits.None;
        if (_frame.IsNil && _frame.Declaration.Is(ElementTraits.Fixed))
        {
            ReportAtTag(XmlRules.Nil, "an element with a fixed value cannot be nil");
        }
    }

    // White space leaves it clear that the element is nil, but anything else might be its value.
    private void ReportContentOfNil(XmlToken token)
    {
        bool isBlank = token == XmlToken.Text && XmlChars.IsBlank(_tokens.Text[_tokens.Start.._tokens.End]);
        Report(new Fault(XmlRules.Nil, "the element is nil, so it must be empty") { IsFatal = !isBlank }, _tokens.Start);
    }

    private bool SkipIfAbstract(IBinding binding)
    {
        if (binding.Class.IsAbstract)
        {
            ReportAtTag(
                XmlRules.InstanceType,
                "the element's type is abstract; name one that derives from it with xsi:type",
                isFatal: true
            );
            SkipContent();
        }

        return binding.Class.IsAbstract;
    }

    // A plain value cannot change its class, so the type that it names only judges it, and is kept beside it.
    private void Narrow(NamedType type)
    {
        Particulars particulars = _frame.Particulars!;
        for (ReadFrame? frame = _frame; frame is not null; frame = frame.Parent)
        {
            _nodes[frame.Node].Traits |= NodeTraits.Narrowed;
        }

        particulars.Narrower = type.Type as ILexicalType;
        if (type.Content is var (text, attributes))
        {
            AttributeInfo[] own = _frame.Attributes;
            (particulars.Narrower, _frame.Attributes) = ((ILexicalType)text, attributes);
            CheckAttributes();
            _frame.Attributes = own;
            particulars.NarrowerAttributes = AttributesBeyond([]);
        }
        else if (particulars.Narrower is null)
        {
            ReportAtTag(XmlRules.InstanceType, $"the class that is being read cannot hold the type '{type.Name}'", isFatal: true);
        }
    }
}
