namespace AuxCalBinding.Fuzz;

/// <summary>What must hold for any input. Each throws <see cref="DocumentFormatException"/> if the input is refused.</summary>
internal static class Promises
{
    private static readonly SaveOptions Anyway = new() { AllowErrors = true };

    public static byte[] Written(Action<Stream> write)
    {
        var bytes = new MemoryStream();
        write(bytes);
        return bytes.ToArray();
    }

    public static void OfXml(byte[] xml)
    {
        AuxCalDocument document = LoadAndCheck(xml);
        Require(Written(stream => document.Save(stream)).SequenceEqual(xml), "saving gives other bytes");
        Require(
            ReferenceReader.TryRead(xml)?.SequenceEqual(ReferenceReader.BitsOf(document.Calibration)) != false,
            "XDocument and double.Parse read other values"
        );

        List<CalibrationParams> records = document.Calibration.CalibrationParamsList;
        records.Reverse();
        foreach (CalibrationParams record in records)
        {
            record.NoiseCalibrationFactor = 0.123;
            record.AzimuthAntennaPattern.Values = [1.5, .. record.AzimuthAntennaPattern.Values.Skip(1), -2, 1e-30];
        }

        RequireSameValues(document, () => AuxCalDocument.Parse(Written(stream => document.Save(stream, Anyway))));
    }

    public static void OfJson(byte[] json)
    {
        AuxCalDocument document = AuxCalJson.Load(new MemoryStream(json));
        try
        {
            RequireSameValues(document, () => AuxCalDocument.Parse(Written(stream => document.Save(stream, Anyway))));
            RequireSameValues(document, () => AuxCalJson.Load(new MemoryStream(Written(stream => AuxCalJson.Save(document, stream)))));
        }
        catch (SaveRefusedException refused) when (refused.Findings.All(finding => finding.Rule == "invalid-value"))
        {
            // A units label in JSON can hold a character that XML cannot.
        }
    }

    public static void OfAnyPackaging(byte[] bytes)
    {
        AuxCalDocument document = LoadAndCheck(bytes);
        RequireSameValues(document, () => AuxCalDocument.Parse(Written(stream => document.Save(stream))));
    }

    public static void OfManifest(byte[] manifest)
    {
        AuxCalManifest? identity = LoadAndCheck(Corpus.ZipWith(manifest)).Manifest;
        Require(AuxCalManifest.Load(new MemoryStream(manifest)) == identity, "the manifest reads differently inside its package");
    }

    private static AuxCalDocument LoadAndCheck(byte[] bytes)
    {
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(new MemoryStream(bytes));
        try
        {
            AuxCalDocument document = AuxCalDocument.Parse(GuardedMemory.ForThisThread.Place(bytes, atEnd: bytes.Length % 2 == 0));
            Require(document.Findings.SequenceEqual(findings), "Check and Load disagree");
            return document;
        }
        catch (DocumentFormatException refusal)
        {
            Require(refusal.Findings.SequenceEqual(findings), "Check and Load disagree");
            throw;
        }
    }

    private static void RequireSameValues(AuxCalDocument document, Func<AuxCalDocument> again)
    {
        try
        {
            Require(
                ReferenceReader.BitsOf(again().Calibration).SequenceEqual(ReferenceReader.BitsOf(document.Calibration)),
                "what was saved has other values"
            );
        }
        catch (DocumentFormatException refusal)
        {
            throw new InvalidOperationException("what was saved does not load", refusal);
        }
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
