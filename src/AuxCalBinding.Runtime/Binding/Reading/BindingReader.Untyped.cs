using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

// Checks an element like any other, and then keeps it as XML rather than as what was read.
public sealed partial class BindingReader
{
    private int _untypedDepth;
    private IBinding? _anyType;

    /// <summary>Gives null within another untyped element, which will hold this one, and for XML that is not well-formed.</summary>
    internal XElement? ReadUntyped(XsdType? declared)
    {
        (int node, int fatalBefore) = (_frame.Node, _frame.FaultsBefore.Fatal);
        _untypedDepth++;
        Assess(declared);
        _untypedDepth--;
        _nodes.Truncate(node + 1);
        (_nodes[node].Next, _nodes[node].Instance) = (node + 1, null);
        if (_untypedDepth > 0 || _faults.FatalCount > fatalBefore)
        {
            return null;
        }

        int start = _nodes[node].Start;
        if (_faults.LatestMarkupFault >= start)
        {
            Report(new Fault(XmlRules.Malformed, "this element is kept as XML, so its markup must be sound") { IsFatal = true }, start);
            return null;
        }

        return (XElement)(_nodes[node].Instance = new UntypedBuilder(_source, _tokens.Namespaces).Build(start));
    }

    private void Assess(XsdType? declared)
    {
        if (_frame.Element.Wildcard?.Processing == Processing.Skip)
        {
            SkipContent();
            return;
        }

        Particulars? particulars = _frame.Particulars;
        XsdType? type = particulars?.Type?.Type ?? particulars?.Global?.Type ?? declared;
        particulars?.Type = null;
        if (type is ILexicalType)
        {
            ReadValue(XsdTypes.Union(type));
            return;
        }

        IBinding binding = type as IBinding ?? (_anyType ??= new AnyTypeBinding(Schema));
        if (!SkipIfAbstract(binding))
        {
            binding.ReadNew(this);
        }
    }
}
