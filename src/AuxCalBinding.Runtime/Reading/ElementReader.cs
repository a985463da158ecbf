using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Reads the current element whole: into a plain value, an object or an <see cref="XElement"/>.</summary>
internal sealed class ElementReader(BindingReader reader, ReadPass pass, TypeResolver types, AttributeReader attributes, ValueReader values)
{
    private SubstitutionGroups? _groups;
    private AnyTypeReader? _anyType;

    /// <summary>Whether the current element may call for another class than the declared one, by xsi:type or as a substitute.</summary>
    public bool MayHaveOtherType => pass.Frame.Particulars is not null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ReadValue<T>(SimpleType<T> type)
    {
        ApplyInstanceType();
        attributes.Check();
        T value = values.ReadText(type);
        pass.Close();
        return value;
    }

    /// <summary>Reads into the class that the element calls for. Gives null if that is abstract.</summary>
    public object? ReadDerived(IReadableClass declared)
    {
        (GlobalElement? member, ElementInfo row) = (pass.Frame.Particulars?.Global, pass.Frame.Element);
        IReadableClass binding = types.BindingFor(declared);
        object? instance = types.SkipIfAbstract(binding) ? null : binding.ReadNew(reader);
        if (instance is ISubstitute substitute && member is not null)
        {
            substitute.ElementName = (_groups ??= new SubstitutionGroups(pass.Schema!)).Of(row).NameOf(member);
        }

        return instance;
    }

    /// <summary>Validates the current element against the type that its xsi:type names, when it cannot be read into another class.</summary>
    public void ApplyInstanceType()
    {
        if (pass.Frame.Particulars?.Type is { } named)
        {
            types.Narrow(named);
        }
    }

    /// <summary>Comes before the generated reader fills <paramref name="target"/> from the current element.</summary>
    public void BeginObject(object target, ClassInfo info)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            pass.Tokens.Stop(XmlRules.Limit, "elements are nested deeper than this thread's stack allows", pass.Tokens.Start);
        }

        ReadFrame frame = pass.Frame;
        frame.Bind(target, info.Attributes, info.Elements, info.Model);
        frame.SeesSpaces = frame.IsNil || (info.Model?.IsMixed ?? info.Elements.Length == 0);
        if (pass.UntypedDepth == 0)
        {
            pass.Document.Attach(target, frame.Start);
        }

        if (frame.IsNil && target is INillable nillable)
        {
            nillable.IsNil = true;
        }

        attributes.Check();
    }

    /// <summary>Comes after the generated reader has filled the object.</summary>
    public void EndObject()
    {
        // The generated reader of a type without children has not moved to the end tag.
        reader.NextElement();
        pass.Close();
    }

    /// <summary>Checks an element like any other, and then keeps it as XML rather than as what was read.</summary>
    /// <returns>Null within another untyped element, which will hold this one, and for XML that is not well-formed.</returns>
    public XElement? ReadUntyped(XsdType? declared)
    {
        (int start, int fatalBefore) = (pass.Frame.Start, pass.Frame.FatalBefore);
        pass.UntypedDepth++;
        Assess(declared);
        pass.UntypedDepth--;
        if (pass.UntypedDepth > 0 || pass.Faults.FatalCount > fatalBefore)
        {
            return null;
        }

        if (pass.Faults.LatestMarkupFault >= start)
        {
            pass.Report(
                new Fault(XmlRules.Malformed, "this element is kept as XML, so its markup must be sound") { IsFatal = true },
                start
            );
            return null;
        }

        pass.Document.Text.Prefixes = pass.Tokens.Namespaces?.History;
        return new UntypedBuilder(pass.Document.Text).Build(start);
    }

    private void Assess(XsdType? declared)
    {
        if (pass.Frame.Element.Wildcard?.Processing == Processing.Skip)
        {
            pass.SkipElement();
            return;
        }

        Particulars? particulars = pass.Frame.Particulars;
        XsdType? type = particulars?.Type?.Type ?? particulars?.Global?.Type ?? declared;
        particulars?.Type = null;
        if (type is ILexicalType)
        {
            ReadValue(XsdTypes.Union(type));
            return;
        }

        IReadableClass binding = type as IReadableClass ?? (_anyType ??= new AnyTypeReader(pass.Schema!));
        if (!types.SkipIfAbstract(binding))
        {
            binding.ReadNew(reader);
        }
    }
}
