using AuxCalBinding.Documents;
using AuxCalBinding.Model;

namespace AuxCalBinding;

/// <summary>
/// A built-in product of the usual size and structure, for trying out the library. Its numbers are synthetic: never calibrate with it.
/// </summary>
public static class AuxCalSample
{
    // A shorter pattern, such as a placeholder of one value, also occurs in real products, so it does not identify the sample.
    private const int MinDistinctivePatternLength = 16;

    /// <summary>The notice in the manifest of a product that was made from the sample.</summary>
    public static string Notice => "Made from the synthetic sample. Never calibrate with it.";

    /// <summary>Loads a new copy of the sample, with its manifest.</summary>
    public static AuxCalDocument Load() => AuxCalDocument.Parse(EmbeddedResources.Read("sample.zip"));

    /// <summary>
    /// Whether a document is the sample or was made from it: its manifest says so, or one of its patterns is still the sample's.
    /// </summary>
    public static bool IsSourceOf(AuxCalDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        AuxCalDocument sample = Load();
        return IsDeclaredAsSample(document, sample) || SharesPattern(document, sample);
    }

    /// <summary>
    /// Whether a document has a pattern of the sample, although its manifest does not say that it was made from the sample.
    /// </summary>
    internal static bool HasUndeclaredSampleValues(AuxCalDocument document)
    {
        AuxCalDocument sample = Load();
        return !IsDeclaredAsSample(document, sample) && SharesPattern(document, sample);
    }

    private static bool IsDeclaredAsSample(AuxCalDocument document, AuxCalDocument sample)
    {
        string? processingName = document.Package?.Manifest?.Xml.Root.FindDescendant("processing")?.GetAttributeValue("name");
        bool hasNotice = processingName?.Contains(Notice, StringComparison.Ordinal) == true;
        return hasNotice || (document.Manifest is { } manifest && manifest.ChangeDescription == sample.Manifest!.ChangeDescription);
    }

    private static bool SharesPattern(AuxCalDocument document, AuxCalDocument sample)
    {
        AntennaPattern[] patterns = [.. GetDistinctivePatterns(document)];
        return GetDistinctivePatterns(sample)
            .Any(samplePattern => Array.Exists(patterns, pattern => pattern.StoredNumbers.SequenceEqual(samplePattern.StoredNumbers)));
    }

    private static IEnumerable<AntennaPattern> GetDistinctivePatterns(AuxCalDocument document) =>
        document
            .Calibration.CalibrationParamsList.SelectMany(_ => PatternField.All, (record, field) => field.GetPattern(record))
            .OfType<AntennaPattern>()
            .Where(pattern => pattern.HasValues && pattern.Length >= MinDistinctivePatternLength);
}
