using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

/// <summary>Reads the current element whole: into a plain value, an object or an <see cref="XElement"/>.</summary>
internal sealed class ElementReader(BindingReader reader, ReadPass pass, TypeResolver types, AttributeReader attributes, ValueReader values)
{
    private SubstitutionGroups? _groups;
    private IBinding? _anyType;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ReadValue<T>(SimpleType<T> type)
    {
        if (pass.Frame.Particulars?.Type is { } named)
        {
            types.Narrow(named);
        }

        attributes.Check();
        T value = values.ReadText(type);
        pass.Close();
        return value;
    }

    public T ReadInstance<T>(TypeBinding<T> binding)
        where T : class =>
        pass.Frame.Particulars is null && !binding.IsAbstract ? ReadObject(binding, binding.Create()) : (T)ReadDerived(binding)!;

    /// <summary>Reads into the class that the element calls for. Gives null if that is abstract.</summary>
    public object? ReadDerived(IBinding declared)
    {
        (GlobalElement? member, ElementInfo row) = (pass.Frame.Particulars?.Global, pass.Frame.Element);
        IBinding binding = types.BindingFor(declared);
        object? instance = types.SkipIfAbstract(binding) ? null : binding.ReadNew(this);
        if (instance is ISubstitute substitute && member is not null)
        {
            substitute.ElementName = (_groups ??= new SubstitutionGroups(pass.Schema!)).Of(row).NameOf(member);
        }

        return instance;
    }

    /// <summary>Reads into an object that exists already.</summary>
    public void ReadGiven<T>(TypeBinding<T> binding, T target)
        where T : class
    {
        if (pass.Frame.Particulars?.Type is { } named)
        {
            types.Narrow(named);
        }

        ReadObject(binding, target);
    }

    public T ReadObject<T>(TypeBinding<T> binding, T target)
        where T : class
    {
        Begin(target, binding.Attributes, binding.Elements, binding.Model);
        binding.Read(reader, target);

        // The reader of a type without children has not looked at the content.
        reader.NextElement();
        pass.Close();
        return target;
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

    private void Begin(object target, AttributeInfo[] declared, ElementInfo[] children, ContentModel? model)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            pass.Tokens.Stop(XmlRules.Limit, "elements are nested deeper than this thread's stack allows", pass.Tokens.Start);
        }

        ReadFrame frame = pass.Frame;
        frame.Bind(target, declared, children, model);
        frame.SeesSpaces = frame.IsNil || (model?.IsMixed ?? children.Length == 0);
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

        IBinding binding = type as IBinding ?? (_anyType ??= new AnyTypeBinding(pass.Schema!));
        if (!types.SkipIfAbstract(binding))
        {
            binding.ReadNew(this);
        }
    }
}
