using AuxCalBinding.Documents;
using AuxCalBinding.Model;

namespace AuxCalBinding;

/// <summary>A built-in product of the usual size and shape, to try things on. Its numbers are synthetic: never calibrate with it.</summary>
public static class AuxCalSample
{
    // Short patterns, such as the placeholder, are the same in real products.
    private const int ShortestTelling = 16;

    /// <summary>What the manifest of a product that was made from the sample says.</summary>
    public static string Notice => "Made from the synthetic sample. Never calibrate with it.";

    /// <summary>Loads a new copy, with its manifest.</summary>
    public static AuxCalDocument Load() => AuxCalDocument.Parse(Embedded.Read("sample.zip"));

    /// <summary>
    /// Whether a document is the sample or was made from it: its manifest says so, or one of its patterns is still the sample's.
    /// </summary>
    public static bool IsSourceOf(AuxCalDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        AuxCalDocument sample = Load();
        return IsMarked(document, sample) || SharesPattern(document, sample);
    }

    /// <summary>Whether a document has values of the sample under a manifest that does not say so.</summary>
    internal static bool IsHiddenIn(AuxCalDocument document) =>
        Load() is var sample && !IsMarked(document, sample) && SharesPattern(document, sample);

    private static bool IsMarked(AuxCalDocument document, AuxCalDocument sample) =>
        document.Package?.Manifest?.Xml.Root.First("processing")?.Attribute("name")?.Contains(Notice, StringComparison.Ordinal) == true
        || (document.Manifest is { } manifest && manifest.ChangeDescription == sample.Manifest!.ChangeDescription);

    private static bool SharesPattern(AuxCalDocument document, AuxCalDocument sample)
    {
        AntennaPattern[] patterns = [.. TellingPatterns(document)];
        return TellingPatterns(sample).Any(made => Array.Exists(patterns, pattern => pattern.Numbers.SequenceEqual(made.Numbers)));
    }

    private static IEnumerable<AntennaPattern> TellingPatterns(AuxCalDocument document) =>
        document
            .Calibration.CalibrationParamsList.SelectMany(_ => PatternField.All, (record, field) => field.Of(record))
            .OfType<AntennaPattern>()
            .Where(pattern => pattern.HasValues && pattern.Length >= ShortestTelling);
}
