using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Fuzz.Bound;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>
/// Fuzzes the classes generated from campaign.xsd, which uses every construct of XML Schema, with mutated files and edits.
/// </summary>
internal static class CampaignFuzzer
{
    private static readonly SystemXmlReader Reference = new(CompileSchema());
    private static readonly BindingChecker Checks = new(typeof(Campaign), Reference);

    /// <summary>A valid, indented file.</summary>
    public static byte[] TidyXml { get; } = ReadResource("tidy.xml");

    /// <summary>A valid file that uses namespace prefixes and single quotes.</summary>
    public static byte[] PrefixedXml { get; } = ReadResource("prefixed.xml");

    public static byte[] PickFile(Random random) => random.Next(3) == 0 ? PrefixedXml : TidyXml;

    /// <summary>Runs the checks on a file, and returns whether it loads.</summary>
    /// <param name="xml">The file.</param>
    /// <param name="compareValidity">
    /// Whether System.Xml must agree on whether the file is valid. Pass false after mutating bytes, since System.Xml deviates from
    /// XML Schema on the spelling of some values.
    /// </param>
    public static bool CheckFile(byte[] xml, bool compareValidity)
    {
        (AnyBoundDocument? file, Finding? error) = Checks.LoadAndCheckRoundTrip(xml);
        SystemXmlResult referenceResult = Reference.Read(xml);
        bool isDisagreement = (error is null) != (referenceResult.Error is null);
        if (compareValidity && isDisagreement && !IsKnownDeviationOfSystemXml(error, referenceResult))
        {
            throw new InvalidOperationException($"we say '{error}', but System.Xml says '{referenceResult.Error}'");
        }

        if (error is null)
        {
            Checks.CheckCopy(file!, referenceResult);
        }

        return file is not null;
    }

    /// <summary>Makes a few random edits to the model of a valid file, checks the result, and returns whether it could be saved.</summary>
    public static bool CheckRandomEdits(byte[] xml, Random random)
    {
        AnyBoundDocument file = Checks.LoadAndCheckRoundTrip(xml).File!;
        int editCount = random.Next(1, 4);
        for (int edit = 0; edit < editCount; edit++)
        {
            object donor = Checks.LoadAndCheckRoundTrip(PickFile(random)).File!.Root;
            RandomModelEditor.Edit(file.Root, donor, random);
        }

        return Checks.CheckEdited(file);
    }

    private static bool IsKnownDeviationOfSystemXml(Finding? error, SystemXmlResult referenceResult) =>
        IsBeyondYear9999(referenceResult) || HasSpacedHex(error) || HasUnknownLaxType(error);

    // XSD allows such years, and System.Xml does not.
    private static bool IsBeyondYear9999(SystemXmlResult referenceResult) =>
        Regex.IsMatch(referenceResult.Error ?? "", @"'1+202\d.*valid (GYear|DateTime|Date) value");

    // System.Xml allows spaces between hexadecimal digits, and XSD does not.
    private static bool HasSpacedHex(Finding? error) =>
        Regex.IsMatch(error?.Message ?? "", "found '[0-9A-Fa-f]+( +[0-9A-Fa-f]+)+', expected pairs");

    // Below an undeclared element, System.Xml ignores an xsi:type that names an unknown type, and XSD does not.
    private static bool HasUnknownLaxType(Finding? error) =>
        Regex.IsMatch(error?.Message ?? "", @"^\w+:appendix.*which the schema does not have");

    private static byte[] ReadResource(string name) =>
        AuxCalChecks.CaptureBytes(bytes =>
        {
            using Stream resource = typeof(CampaignFuzzer).Assembly.GetManifestResourceStream("Schema/" + name)!;
            resource.CopyTo(bytes);
        });

    private static XmlSchemaSet CompileSchema()
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (string name in (string[])["geo.xsd", "campaign.xsd"])
        {
            schemas.Add(null, XmlReader.Create(new MemoryStream(ReadResource(name))));
        }

        schemas.Compile();
        return schemas;
    }
}
