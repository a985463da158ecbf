using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Reads the whole current element into a simple value, an object or an <see cref="XElement"/>.</summary>
internal sealed class ElementReader(
    BindingReader reader,
    ReadPass pass,
    ElementTypeResolver types,
    AttributeReader attributes,
    ValueReader values
)
{
    private SubstitutionGroupCache? _groups;
    private AnyTypeReader? _anyType;

    /// <summary>
    /// Whether the current element may need another class than the declared one, because of xsi:type or a substitution group.
    /// </summary>
    public bool MayHaveOtherType => pass.Frame.Overrides is not null;

    /// <summary>Reads the current element as a simple value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ReadValue<T>(SimpleType<T> type)
    {
        ValidateAgainstXsiType();
        attributes.Check();
        T value = values.ReadText(type);
        pass.Close();
        return value;
    }

    /// <summary>
    /// Reads into the class that the element's xsi:type or its name in a substitution group selects. Returns null if that class is
    /// abstract.
    /// </summary>
    public object? ReadDerived(IReadableClass declared)
    {
        GlobalElement? member = pass.Frame.Overrides?.Global;
        ElementInfo slot = pass.Frame.Element;
        IReadableClass binding = types.SelectBinding(declared);
        object? instance = types.SkipIfAbstract(binding) ? null : binding.ReadNew(reader);
        if (instance is ISubstitute substitute && member is not null)
        {
            _groups ??= new SubstitutionGroupCache(pass.Schema!);
            substitute.ElementName = _groups.GetGroup(slot).GetElementName(member);
        }

        return instance;
    }

    /// <summary>Validates the current element against its xsi:type, for a caller that cannot read it into another class.</summary>
    public void ValidateAgainstXsiType()
    {
        if (pass.Frame.Overrides?.Type is { } named)
        {
            types.ValidateAgainstType(named);
        }
    }

    /// <summary>Prepares the current element before the generated reader fills <paramref name="target"/> from it.</summary>
    public void BeginObject(object target, ClassInfo info)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            pass.Tokens.Stop(XmlRules.Limit, "elements are nested deeper than this thread's stack allows", pass.Tokens.Start);
        }

        ReadFrame frame = pass.Frame;
        frame.Bind(target, info.Attributes, info.Elements, info.Model);
        frame.IsWhiteSpaceSignificant = frame.IsNil || (info.Model?.IsMixed ?? info.Elements.Length == 0);
        if (pass.UntypedDepth == 0)
        {
            pass.Document.AttachOrigin(target, frame.Start);
        }

        if (frame.IsNil && target is INillable nillable)
        {
            nillable.IsNil = true;
        }

        attributes.Check();
    }

    /// <summary>Closes the current element after the generated reader has filled the object.</summary>
    public void EndObject()
    {
        // The generated reader of a type without children has not moved to the end tag.
        reader.NextElement();
        pass.Close();
    }

    /// <summary>Validates the current element like any other, but returns it as XML and discards the values that were read.</summary>
    /// <param name="declared">The element's type, if a restriction has given it one.</param>
    /// <returns>The element. It is null inside another untyped element, which will contain this one, and after a fatal error.</returns>
    public XElement? ReadUntyped(XsdType? declared)
    {
        int start = pass.Frame.Start;
        int fatalCountBefore = pass.Frame.FatalCountAtStart;
        pass.UntypedDepth++;
        ValidateUntyped(declared);
        pass.UntypedDepth--;
        if (pass.UntypedDepth > 0 || pass.Diagnostics.FatalCount > fatalCountBefore)
        {
            return null;
        }

        if (pass.Diagnostics.LatestSyntaxErrorOffset >= start)
        {
            const string Message = "this element is kept as XML, so it must be well-formed";
            pass.Report(new Diagnostic(XmlRules.Malformed, Message) { IsFatal = true }, start);
            return null;
        }

        pass.Document.Text.Prefixes = pass.Tokens.Namespaces?.Scopes;
        return new XElementBuilder(pass.Document.Text).Build(start);
    }

    private void ValidateUntyped(XsdType? declared)
    {
        if (pass.Frame.Element.Wildcard?.Processing == Processing.Skip)
        {
            pass.SkipElement();
            return;
        }

        ElementOverrides? overrides = pass.Frame.Overrides;
        XsdType? type = overrides?.Type?.Type ?? overrides?.Global?.Type ?? declared;

        // The element is read as its xsi:type below, so it must not be validated against that type a second time.
        overrides?.Type = null;
        if (type is ILexicalType)
        {
            // A union of one member reads a value of any simple type, without that type as a generic argument.
            ReadValue(XsdTypes.Union(type));
            return;
        }

        IReadableClass binding = type as IReadableClass ?? GetAnyTypeReader();
        if (!types.SkipIfAbstract(binding))
        {
            binding.ReadNew(reader);
        }
    }

    private AnyTypeReader GetAnyTypeReader() => _anyType ??= new AnyTypeReader(pass.Schema!);
}
