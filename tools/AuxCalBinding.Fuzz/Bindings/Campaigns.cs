using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Fuzz.Bound;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>
/// Fuzzes the classes generated from campaign.xsd, which uses every construct of XML Schema, with mutated files and edits.
/// </summary>
internal static class Campaigns
{
    private static readonly SecondOpinion Reference = new(CompileSchema());
    private static readonly BindingPromises Checks = new(typeof(Campaign), Reference);

    /// <summary>A valid, indented file.</summary>
    public static byte[] Tidy { get; } = ReadResource("tidy.xml");

    /// <summary>A valid file that uses namespace prefixes and single quotes.</summary>
    public static byte[] Prefixed { get; } = ReadResource("prefixed.xml");

    public static byte[] Any(Random random) => random.Next(3) == 0 ? Prefixed : Tidy;

    /// <summary>Runs the checks on a file, and returns whether it loads.</summary>
    /// <param name="xml">The file.</param>
    /// <param name="compareValidity">
    /// Whether System.Xml must agree on whether the file is valid. Pass false after mutating bytes, since System.Xml deviates from
    /// XML Schema on the spelling of some values.
    /// </param>
    public static bool TryFile(byte[] xml, bool compareValidity)
    {
        (BoundFile? file, Finding? error) = Checks.Load(xml);
        Reading referenceResult = Reference.Read(xml);
        bool isDisagreement = (error is null) != (referenceResult.Error is null);
        if (compareValidity && isDisagreement && !IsKnownDeviationOfSystemXml(error, referenceResult))
        {
            throw new InvalidOperationException($"we say '{error}', but System.Xml says '{referenceResult.Error}'");
        }

        if (error is null)
        {
            Checks.OfCopy(file!, referenceResult);
        }

        return file is not null;
    }

    /// <summary>Makes a few random edits to the model of a valid file, checks the result, and returns whether it could be saved.</summary>
    public static bool TryEdits(byte[] xml, Random random)
    {
        BoundFile file = Checks.Load(xml).File!;
        int editCount = random.Next(1, 4);
        for (int edit = 0; edit < editCount; edit++)
        {
            object donor = Checks.Load(Any(random)).File!.Root;
            ModelEditor.Edit(file.Root, donor, random);
        }

        return Checks.OfEdited(file);
    }

    private static bool IsKnownDeviationOfSystemXml(Finding? error, Reading referenceResult) =>
        IsBeyondYear9999(referenceResult) || HasSpacedHex(error) || HasUnknownLaxType(error);

    // XSD allows such years, and System.Xml does not.
    private static bool IsBeyondYear9999(Reading referenceResult) =>
        Regex.IsMatch(referenceResult.Error ?? "", @"'1+202\d.*valid (GYear|DateTime|Date) value");

    // System.Xml allows spaces between hexadecimal digits, and XSD does not.
    private static bool HasSpacedHex(Finding? error) =>
        Regex.IsMatch(error?.Message ?? "", "found '[0-9A-Fa-f]+( +[0-9A-Fa-f]+)+', expected pairs");

    // Below an undeclared element, System.Xml ignores an xsi:type that names an unknown type, and XSD does not.
    private static bool HasUnknownLaxType(Finding? error) =>
        Regex.IsMatch(error?.Message ?? "", @"^\w+:appendix.*which the schema does not have");

    private static byte[] ReadResource(string name) =>
        Promises.Written(bytes =>
        {
            using Stream resource = typeof(Campaigns).Assembly.GetManifestResourceStream("Schema/" + name)!;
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
