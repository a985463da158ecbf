using System.Globalization;
using System.Numerics;
using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>The values of an integer type. Null is no bound.</summary>
internal sealed record IntegerRange(BigInteger? Min, BigInteger? Max)
{
    private static readonly (string XsdName, string ClrName, IntegerRange Range)[] Machine =
    [
        ("int", "int", new(int.MinValue, int.MaxValue)),
        ("long", "long", new(long.MinValue, long.MaxValue)),
        ("unsignedLong", "ulong", new(0, ulong.MaxValue)),
        ("unsignedInt", "uint", new(0, uint.MaxValue)),
        ("short", "short", new(short.MinValue, short.MaxValue)),
        ("unsignedShort", "ushort", new(0, ushort.MaxValue)),
        ("byte", "sbyte", new(sbyte.MinValue, sbyte.MaxValue)),
        ("unsignedByte", "byte", new(0, byte.MaxValue)),
    ];

    /// <summary>
    /// Gives null if the type is no integer. It is bound to the narrowest C# type whose very range it derives from, or else to
    /// the first of int, long, ulong and BigInteger that holds it. Bounds that the C# type implies are left out.
    /// </summary>
    public static TypeUse? Bind(Derivation derivation)
    {
        if (OfBuiltIn(derivation.BuiltInName) is not { } range)
        {
            return null;
        }

        int exact = Array.FindIndex(Machine, machine => machine.Range == range);
        foreach (DerivationStep step in derivation.Steps.Reverse())
        {
            range = step.Facets.Aggregate(range, Narrow);
            exact = Array.FindIndex(Machine, machine => machine.Range == range) is >= 0 and int match ? match : exact;
        }

        int chosen =
            exact >= 0 ? exact : Array.FindIndex(Machine, machine => machine.Range.Min <= range.Min && range.Max <= machine.Range.Max);
        IntegerRange implied = chosen < 0 ? new(null, null) : Machine[chosen].Range;
        TypeUse type = StandardTypes.Integer(
            chosen < 0 ? "BigInteger" : Machine[chosen].ClrName,
            allowsSign: !derivation.BuiltInName!.StartsWith("unsigned", StringComparison.Ordinal)
        );
        string least = range.Min == implied.Min ? "" : FormattableString.Invariant($".AtLeast(\"{range.Min}\")");
        string most = range.Max == implied.Max ? "" : FormattableString.Invariant($".AtMost(\"{range.Max}\")");
        return type with { Expression = type.Expression + least + most };
    }

    private static IntegerRange? OfBuiltIn(string? name) =>
        name switch
        {
            "integer" => new(null, null),
            "nonNegativeInteger" => new(0, null),
            "positiveInteger" => new(1, null),
            "nonPositiveInteger" => new(null, 0),
            "negativeInteger" => new(null, -1),
            _ => Array.Find(Machine, machine => machine.XsdName == name).Range,
        };

    private static IntegerRange Narrow(IntegerRange range, XmlSchemaFacet facet)
    {
        // A bound that is no integer is reported elsewhere.
        bool isInteger = BigInteger.TryParse(facet.Value, NumberStyles.Number, CultureInfo.InvariantCulture, out BigInteger bound);
        return facet switch
        {
            _ when !isInteger => range,
            XmlSchemaMinInclusiveFacet => range with { Min = bound },
            XmlSchemaMinExclusiveFacet => range with { Min = bound + 1 },

            // Sentinel-1 schemas end their 64-bit range at 2^64, one too far.
            XmlSchemaMaxInclusiveFacet => range with { Max = bound == (BigInteger)ulong.MaxValue + 1 ? ulong.MaxValue : bound },
            XmlSchemaMaxExclusiveFacet => range with { Max = bound - 1 },
            _ => range,
        };
    }
}
