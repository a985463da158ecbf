namespace AuxCalBinding.Fuzz;

/// <summary>
/// Checks what the library promises for any AUX_CAL input, however damaged. Each check throws
/// <see cref="DocumentFormatException"/> if the library rejects the input, which is allowed. Any other exception is a bug.
/// </summary>
internal static class AuxCalChecks
{
    private static readonly SaveOptions AllowErrors = new() { AllowErrors = true };

    /// <summary>Returns the bytes that an action writes to a stream.</summary>
    public static byte[] CaptureBytes(Action<Stream> write)
    {
        var bytes = new MemoryStream();
        write(bytes);
        return bytes.ToArray();
    }

    /// <summary>XML must save to the same bytes, have the values that the BCL reads, and keep its values after edits.</summary>
    public static void CheckXml(byte[] xml)
    {
        AuxCalDocument document = LoadAndCheck(xml);
        Require(CaptureBytes(stream => document.Save(stream)).SequenceEqual(xml), "saving gives other bytes");
        if (ReferenceReader.TryReadNumberBits(xml) is { } expected)
        {
            Require(
                expected.SequenceEqual(ReferenceReader.GetNumberBits(document.Calibration)),
                "XDocument and double.Parse read other values"
            );
        }

        List<CalibrationParams> records = document.Calibration.CalibrationParamsList;
        records.Reverse();
        foreach (CalibrationParams record in records)
        {
            record.NoiseCalibrationFactor = 0.123;
            record.AzimuthAntennaPattern.Values = [1.5, .. record.AzimuthAntennaPattern.Values.Skip(1), -2, 1e-30];
        }

        RequireSameValues(document, () => AuxCalDocument.Parse(CaptureBytes(stream => document.Save(stream, AllowErrors))));
    }

    /// <summary>JSON must keep its values when it is saved as XML or as JSON.</summary>
    public static void CheckJson(byte[] json)
    {
        AuxCalDocument document = AuxCalJson.Load(new MemoryStream(json));
        try
        {
            RequireSameValues(document, () => AuxCalDocument.Parse(CaptureBytes(stream => document.Save(stream, AllowErrors))));
            RequireSameValues(document, () => AuxCalJson.Load(new MemoryStream(CaptureBytes(stream => AuxCalJson.Save(document, stream)))));
        }
        catch (SaveRefusedException refused) when (refused.Findings.All(finding => finding.Rule == "invalid-value"))
        {
            // A units label in JSON can hold a character that XML cannot.
        }
    }

    /// <summary>The data in an archive must keep its values when it is saved as XML.</summary>
    public static void CheckArchive(byte[] bytes)
    {
        AuxCalDocument document = LoadAndCheck(bytes);
        RequireSameValues(document, () => AuxCalDocument.Parse(CaptureBytes(stream => document.Save(stream))));
    }

    /// <summary>A manifest must give the same identity on its own as inside a package.</summary>
    public static void CheckManifest(byte[] manifest)
    {
        AuxCalManifest? identity = LoadAndCheck(Corpus.BuildZipWithManifest(manifest)).Manifest;
        Require(AuxCalManifest.Load(new MemoryStream(manifest)) == identity, "the manifest reads differently inside its package");
    }

    /// <summary>Loads an input from guarded memory, and requires the same findings as the checker reports.</summary>
    private static AuxCalDocument LoadAndCheck(byte[] bytes)
    {
        IReadOnlyList<Finding> findings = AuxCalChecker.Check(new MemoryStream(bytes));
        try
        {
            AuxCalDocument document = AuxCalDocument.Parse(
                GuardedMemory.ForThisThread.CopyNextToGuard(bytes, atEnd: bytes.Length % 2 == 0)
            );
            Require(document.Findings.SequenceEqual(findings), "Check and Load disagree");
            return document;
        }
        catch (DocumentFormatException refusal)
        {
            Require(refusal.Findings.SequenceEqual(findings), "Check and Load disagree");
            throw;
        }
    }

    private static void RequireSameValues(AuxCalDocument document, Func<AuxCalDocument> saveAndReload)
    {
        try
        {
            long[] reloaded = ReferenceReader.GetNumberBits(saveAndReload().Calibration);
            Require(reloaded.SequenceEqual(ReferenceReader.GetNumberBits(document.Calibration)), "the saved file has other values");
        }
        catch (DocumentFormatException refusal)
        {
            throw new InvalidOperationException("the saved file does not load", refusal);
        }
    }

    private static void Require(bool condition, string failureMessage)
    {
        if (!condition)
        {
            throw new InvalidOperationException(failureMessage);
        }
    }
}
