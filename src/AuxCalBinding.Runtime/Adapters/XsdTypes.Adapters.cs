using System.Numerics;
using AuxCalBinding.Runtime.Adapters;

namespace AuxCalBinding.Runtime.CompilerServices;

// Generated code reaches the array adapters through these two properties.
public static partial class XsdTypes
{
    /// <summary>Space-separated real numbers. A binding's configuration selects it with <c>adapter="doubleArray"</c>.</summary>
    public static SimpleType<double[]> DoubleArray => field ??= new RealArrayAdapter();

    /// <summary>Space-separated I Q pairs. A binding's configuration selects it with <c>adapter="complexArray"</c>.</summary>
    public static SimpleType<Complex[]> ComplexArray => field ??= new ComplexArrayAdapter();
}
