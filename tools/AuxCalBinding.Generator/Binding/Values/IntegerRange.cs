using System.Globalization;
using System.Numerics;
using System.Xml.Schema;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>The range of an XSD integer type, from which its C# type is chosen. A null bound means that there is no limit.</summary>
internal sealed record IntegerRange(BigInteger? Min, BigInteger? Max)
{
    // The order matters: a range that equals none of these gets the first type that can hold it.
    private static readonly (string XsdName, string ClrName, IntegerRange Range)[] FixedSizeTypes =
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
    /// Chooses the C# type for an integer type, or returns null for any other type. If the type or one of its bases has exactly the
    /// range of a C# type, the narrowest such C# type is chosen. Otherwise it is the first of int, long, ulong and BigInteger that
    /// holds the range. A bound that the C# type already implies is not checked again.
    /// </summary>
    public static BoundType? Bind(SimpleTypeDerivation derivation)
    {
        if (FindBuiltInRange(derivation.BuiltInName) is not { } range)
        {
            return null;
        }

        int exactIndex = Array.FindIndex(FixedSizeTypes, candidate => candidate.Range == range);
        foreach (DerivationStep step in derivation.Steps.Reverse())
        {
            range = step.Facets.Aggregate(range, ApplyFacet);
            int match = Array.FindIndex(FixedSizeTypes, candidate => candidate.Range == range);
            if (match >= 0)
            {
                exactIndex = match;
            }
        }

        int chosenIndex =
            exactIndex >= 0
                ? exactIndex
                : Array.FindIndex(FixedSizeTypes, candidate => candidate.Range.Min <= range.Min && range.Max <= candidate.Range.Max);
        IntegerRange implied = chosenIndex < 0 ? new(null, null) : FixedSizeTypes[chosenIndex].Range;
        BoundType type = BuiltInBindings.Integer(
            chosenIndex < 0 ? "BigInteger" : FixedSizeTypes[chosenIndex].ClrName,
            allowsSign: !derivation.BuiltInName!.StartsWith("unsigned", StringComparison.Ordinal)
        );
        string minimumCall = range.Min == implied.Min ? "" : FormattableString.Invariant($".AtLeast(\"{range.Min}\")");
        string maximumCall = range.Max == implied.Max ? "" : FormattableString.Invariant($".AtMost(\"{range.Max}\")");
        return type with { Expression = type.Expression + minimumCall + maximumCall };
    }

    private static IntegerRange? FindBuiltInRange(string? name) =>
        name switch
        {
            "integer" => new(null, null),
            "nonNegativeInteger" => new(0, null),
            "positiveInteger" => new(1, null),
            "nonPositiveInteger" => new(null, 0),
            "negativeInteger" => new(null, -1),
            _ => Array.Find(FixedSizeTypes, candidate => candidate.XsdName == name).Range,
        };

    private static IntegerRange ApplyFacet(IntegerRange range, XmlSchemaFacet facet)
    {
        // A bound that is not an integer is ignored here, because the validation of facets reports it.
        bool isInteger = BigInteger.TryParse(facet.Value, NumberStyles.Number, CultureInfo.InvariantCulture, out BigInteger bound);
        return facet switch
        {
            _ when !isInteger => range,
            XmlSchemaMinInclusiveFacet => range with { Min = bound },
            XmlSchemaMinExclusiveFacet => range with { Min = bound + 1 },

            // Sentinel-1 schemas give 2^64 as the maximum of their 64-bit type, which is one more than a ulong holds.
            XmlSchemaMaxInclusiveFacet => range with { Max = bound == (BigInteger)ulong.MaxValue + 1 ? ulong.MaxValue : bound },
            XmlSchemaMaxExclusiveFacet => range with { Max = bound - 1 },
            _ => range,
        };
    }
}
