using AuxCalBinding.Model;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Documents;

/// <summary>Reads AUX_CAL XML: detects its schema version, builds the model, and applies the AUX_CAL rules to it.</summary>
internal static class CalibrationReader
{
    /// <summary>
    /// Tells gains in dB from I Q pairs. No gain comes near this value, and the I and Q values of real products are far above it.
    /// </summary>
    public const double MaxPlausibleGainDb = 1e4;

    /// <summary>Returns only the findings of <see cref="Read"/>.</summary>
    public static IReadOnlyList<Finding> Check(
        ReadOnlyMemory<byte> bytes,
        string? path,
        ReadLimits limits,
        OptionalRules? extraRules = null
    ) => Read(SourceText.Decode(bytes), path, limits, extraRules).Findings;

    /// <summary>Reads a data file. Errors in it are returned as findings, and not thrown.</summary>
    public static CalibrationReadResult Read(SourceText source, string? path, ReadLimits limits, OptionalRules? extraRules = null)
    {
        ReadAttempt attempt = RootTag.Read(source).SuggestsVersion29
            ? ReadApparentVersion29(source, limits)
            : ReadAs(AuxCalSchema.Version210, source, limits);
        DiagnosticLog diagnostics = attempt.Diagnostics;

        // An AUX_CAL rule reports NaN and infinity too, with one finding for a whole array, so the reader's own findings are dropped.
        diagnostics.RemoveNonFatal(XmlRules.NonFinite);
        IElementPositions positions = attempt.Loaded is null
            ? NoPositions.Instance
            : new XmlPositionFinder(attempt.Loaded, attempt.IsComplete);
        List<Violation> violations = AuxCalRules.Apply(attempt.Calibration, attempt.Schema.Version, positions);
        foreach (Violation violation in violations)
        {
            diagnostics.Add(violation.Diagnostic);
        }

        extraRules?.Invoke(attempt.Calibration, attempt.Schema.Version, positions, attempt.IsComplete).ForEach(diagnostics.Add);

        IReadOnlyList<Finding> findings = diagnostics.ToFindings(path, source.Utf8.Span, position =>
            RecordLocations.Describe(position, positions)
        );
        if (attempt.Loaded is null && findings is [.., { Rule: XmlRules.WrongProduct } wrongProduct])
        {
            findings = [.. findings.SkipLast(1), AddAdviceOnOtherProducts(wrongProduct, path)];
        }

        return new CalibrationReadResult(attempt.Schema, attempt.Calibration, attempt.Loaded, findings, violations);
    }

    private static Finding AddAdviceOnOtherProducts(Finding wrongProduct, string? path) =>
        Finding.CreateFatalForFile(path, wrongProduct.Rule, $"{wrongProduct.Message}; {AuxiliaryManifest.OtherProductsAdvice}") with
        {
            Line = wrongProduct.Line,
            Column = wrongProduct.Column,
        };

    // A 2.9 file is recognised only by its lack of a schemaVersion attribute. A 2.10 file that has lost the attribute looks the same,
    // and its I Q pairs must not be misread as gains in dB. So a file whose version is uncertain is read as both versions.
    private static ReadAttempt ReadApparentVersion29(SourceText source, ReadLimits limits)
    {
        ReadAttempt asVersion29 = ReadAs(AuxCalSchema.Version29, source, limits);
        bool hasIqPairs = HasIqPairsInsteadOfGains(asVersion29.Calibration);
        if (asVersion29.Loaded is null || (asVersion29.IsComplete && !hasIqPairs))
        {
            return asVersion29;
        }

        ReadAttempt asVersion210 = ReadAs(AuxCalSchema.Version210, source, limits);
        bool hasFewerErrorsAs210 = asVersion210.Diagnostics.FatalCount < asVersion29.Diagnostics.FatalCount;
        return hasIqPairs || hasFewerErrorsAs210 ? asVersion210 : asVersion29;
    }

    private static bool HasIqPairsInsteadOfGains(AuxiliaryCalibration calibration)
    {
        double[][] patterns =
        [
            .. (calibration.CalibrationParamsList ?? []).Select(record => record.ElevationAntennaPattern?.ValuesDb).OfType<double[]>(),
        ];
        return patterns.All(values => values.Length % 2 == 0)
            && patterns.Any(values => values.Any(value => double.IsFinite(value) && value > MaxPlausibleGainDb));
    }

    private static ReadAttempt ReadAs(AuxCalSchema schema, SourceText source, ReadLimits limits)
    {
        var diagnostics = new DiagnosticLog(limits.MaxListedPerRule);
        AuxiliaryCalibration calibration = schema.Binding.Create();
        LoadedDocument? loaded = new DocumentReader(source, limits, diagnostics).Read(ElementNames.Root, schema.Binding, calibration);
        return new ReadAttempt(schema, calibration, loaded, diagnostics);
    }

    /// <summary>The result of reading the text as one schema version.</summary>
    private sealed record ReadAttempt(
        AuxCalSchema Schema,
        AuxiliaryCalibration Calibration,
        LoadedDocument? Loaded,
        DiagnosticLog Diagnostics
    )
    {
        /// <summary>Whether no fatal error has been found so far.</summary>
        public bool IsComplete => Diagnostics.FatalCount == 0;
    }
}
