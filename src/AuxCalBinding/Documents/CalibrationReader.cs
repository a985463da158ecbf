using AuxCalBinding.Model;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Documents;

/// <summary>A data file once it is read. The model is incomplete if a finding is fatal.</summary>
internal sealed record CalibrationData(
    AuxCalSchema Schema,
    AuxiliaryCalibration Calibration,
    LoadedDocument? Loaded,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<Violation> Violations
);

/// <summary>Reads the XML of either version, and applies every rule.</summary>
internal static class CalibrationReader
{
    // No gain in dB comes near this, and the I and Q of real products are far above it.
    public const double BeyondAnyGainDb = 1e4;

    /// <summary>Gives only the findings of <see cref="Read"/>.</summary>
    public static IReadOnlyList<Finding> Check(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, FurtherRules? further = null) =>
        Read(bytes, path, limits, further).Findings;

    public static CalibrationData Read(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, FurtherRules? further = null)
    {
        SourceText source = SourceText.Decode(bytes);
        Attempt attempt = RootTag.Of(source).SuggestsVersion29
            ? ReadOlderVersion(source, limits)
            : Attempt.At(AuxCalSchema.Version210, source, limits);

        // The rule on the model covers these too, and gives one finding for a whole array.
        attempt.Faults.Withdraw(XmlRules.NonFinite);
        IPositions positions = attempt.Loaded is null ? NoPositions.Instance : new XmlPositions(attempt.Loaded, attempt.Faults.FatalCount == 0);
        List<Violation> violations = AuxCalRules.Apply(attempt.Calibration, attempt.Schema.Version, positions);
        violations.ForEach(violation => attempt.Faults.Add(violation.Fault));
        further?.Invoke(attempt.Calibration, attempt.Schema.Version, positions, attempt.Faults.FatalCount == 0).ForEach(attempt.Faults.Add);

        IReadOnlyList<Finding> findings = attempt.Faults.ToFindings(path, source.Utf8.Span, place => PlaceNames.Of(place, positions));
        if (attempt.Loaded is null && findings is [.., { Rule: XmlRules.WrongProduct } other])
        {
            findings =
            [
                .. findings.SkipLast(1),
                Finding.InFile(path, other.Rule, $"{other.Message}; {ManifestFile.OtherProductsRemedy}") with
                {
                    Line = other.Line,
                    Column = other.Column,
                },
            ];
        }

        return new CalibrationData(attempt.Schema, attempt.Calibration, attempt.Loaded, findings, violations);
    }

    // Version 2.9 is marked only by what it lacks, so a 2.10 file that lost its attribute must not pass for one.
    private static Attempt ReadOlderVersion(SourceText source, ReadLimits limits)
    {
        var older = Attempt.At(AuxCalSchema.Version29, source, limits);
        bool holdsPairs = HoldsPairs(older.Calibration);
        if (older.Loaded is null || (older.Faults.FatalCount == 0 && !holdsPairs))
        {
            return older;
        }

        var newer = Attempt.At(AuxCalSchema.Version210, source, limits);
        return holdsPairs || newer.Faults.FatalCount < older.Faults.FatalCount ? newer : older;
    }

    private static bool HoldsPairs(AuxiliaryCalibration calibration)
    {
        double[][] patterns =
        [
            .. (calibration.CalibrationParamsList ?? []).Select(record => record.ElevationAntennaPattern?.ValuesDb).OfType<double[]>(),
        ];
        return patterns.All(values => values.Length % 2 == 0)
            && patterns.Any(values => values.Any(value => double.IsFinite(value) && value > BeyondAnyGainDb));
    }

    private sealed record Attempt(AuxCalSchema Schema, AuxiliaryCalibration Calibration, LoadedDocument? Loaded, FaultLog Faults)
    {
        public static Attempt At(AuxCalSchema schema, SourceText source, ReadLimits limits)
        {
            var faults = new FaultLog();
            AuxiliaryCalibration calibration = schema.Binding.Create();
            return new Attempt(
                schema,
                calibration,
                new DocumentReader(source, limits, faults).Read(Elements.Root, schema.Binding, calibration),
                faults
            );
        }
    }
}
