using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Fuzz.Bound;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>Tries the binding of campaign.xsd, which has every construct, on changed files and with changed models.</summary>
internal static class Campaigns
{
    private static readonly SecondOpinion Second = new(Compile());
    private static readonly BindingPromises Promises = new(typeof(Campaign), Second);

    public static byte[] Tidy { get; } = Read("tidy.xml");

    public static byte[] Prefixed { get; } = Read("prefixed.xml");

    public static byte[] Any(Random random) => random.Next(3) == 0 ? Prefixed : Tidy;

    /// <summary>Gives whether the file loads.</summary>
    /// <param name="xml">The file.</param>
    /// <param name="comparesVerdicts">False for any bytes, since System.Xml has its own idea of some spellings.</param>
    public static bool TryFile(byte[] xml, bool comparesVerdicts)
    {
        (BoundFile? file, Finding? error) = Promises.Load(xml);
        Reading reading = Second.Read(xml);
        if (
            comparesVerdicts
            && (error is null) != (reading.Error is null)
            && !IsBeyondYear9999(reading)
            && !HasSpacedHex(error)
            && !HasUnknownLaxType(error)
        )
        {
            throw new InvalidOperationException($"we say '{error}', but System.Xml says '{reading.Error}'");
        }

        if (error is null)
        {
            Promises.OfCopy(file!, reading);
        }

        return file is not null;
    }

    /// <summary>Gives whether the edited file could be saved.</summary>
    public static bool TryEdits(byte[] xml, Random random)
    {
        BoundFile file = Promises.Load(xml).File!;
        for (int step = random.Next(1, 4); step > 0; step--)
        {
            ModelEditor.Edit(file.Root, Promises.Load(Any(random)).File!.Root, random);
        }

        return Promises.OfEdited(file);
    }

    // XSD allows such years, and System.Xml does not.
    private static bool IsBeyondYear9999(Reading reading) =>
        Regex.IsMatch(reading.Error ?? "", @"'1+202\d.*valid (GYear|DateTime|Date) value");

    // System.Xml allows spaces between hexadecimal digits, and XSD does not.
    private static bool HasSpacedHex(Finding? error) =>
        Regex.IsMatch(error?.Message ?? "", "found '[0-9A-Fa-f]+( +[0-9A-Fa-f]+)+', expected pairs");

    // Below an undeclared element, System.Xml passes over an xsi:type that names no type, and XSD does not.
    private static bool HasUnknownLaxType(Finding? error) =>
        Regex.IsMatch(error?.Message ?? "", @"^\w+:appendix.*which the schema does not have");

    private static byte[] Read(string name) =>
        Fuzz.Promises.Written(bytes =>
        {
            using Stream resource = typeof(Campaigns).Assembly.GetManifestResourceStream("Schema/" + name)!;
            resource.CopyTo(bytes);
        });

    private static XmlSchemaSet Compile()
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (string name in (string[])["geo.xsd", "campaign.xsd"])
        {
            schemas.Add(null, XmlReader.Create(new MemoryStream(Read(name))));
        }

        schemas.Compile();
        return schemas;
    }
}
