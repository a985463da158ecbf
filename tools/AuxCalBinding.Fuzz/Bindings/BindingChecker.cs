namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>
/// Checks description generated classes promise for any file of any schema, against System.Xml as a reference. A failed check throws
/// <see cref="InvalidOperationException"/>.
/// </summary>
/// <param name="rootType">The generated class of the root element.</param>
/// <param name="reference">Reads files of the same schema with System.Xml.</param>
internal sealed class BindingChecker(Type rootType, SystemXmlReader reference)
{
    /// <summary>Loads a file, and checks that it saves to the same bytes. Returns the file, or null, and its first error, if any.</summary>
    public (AnyBoundDocument? File, Finding? Error) LoadAndCheckRoundTrip(byte[] xml)
    {
        (AnyBoundDocument? file, Finding? error) = TryLoad(xml);
        Require(file is null || SaveOrFail(file).SequenceEqual(xml), "saving gives other bytes");
        return (file, error);
    }

    /// <summary>Checks that a deep copy of a valid file's model saves as a valid file with the same values.</summary>
    public void CheckCopy(AnyBoundDocument file, SystemXmlResult original)
    {
        byte[] copyXml = SaveOrFail(file.Copy());
        (AnyBoundDocument? reloaded, Finding? error) = TryLoad(copyXml);
        Require(error is null, $"the copy is invalid: {error}");
        Require(ModelReflection.AreSame(file.Root, reloaded!.Root), "the copy loads as another model");
        if (original.Error is null)
        {
            RequireSameValues(original, reference.Read(copyXml), "the copy");
        }
    }

    /// <summary>
    /// Checks a valid file whose model has been edited. Either the save is refused, or the result is valid and has the same values as
    /// a new file with that model. Returns whether the file was saved.
    /// </summary>
    public bool CheckEdited(AnyBoundDocument file)
    {
        byte[] edited;
        try
        {
            edited = file.Save();
        }
        catch (SaveRefusedException)
        {
            return false;
        }

        Finding? error = LoadAndCheckRoundTrip(edited).Error;
        Require(error is null, $"the edited file is invalid: {error}");
        RequireSameValues(reference.Read(SaveOrFail(file.Copy())), reference.Read(edited), "the edited file");
        return true;
    }

    private static byte[] SaveOrFail(AnyBoundDocument file)
    {
        try
        {
            return file.Save();
        }
        catch (SaveRefusedException refusal)
        {
            throw new InvalidOperationException($"saving is refused: {refusal.Findings[0]}", refusal);
        }
    }

    private static void RequireSameValues(SystemXmlResult expected, SystemXmlResult found, string description)
    {
        Require(found.Error is null, $"System.Xml refuses {description}: {found.Error}");
        (string First, string Second) difference = expected.Values.Zip(found.Values).FirstOrDefault(pair => pair.First != pair.Second);
        Require(expected.Values.SequenceEqual(found.Values), $"{description} has '{difference.Second}' for '{difference.First}'");
    }

    private static void Require(bool condition, string failureMessage)
    {
        if (!condition)
        {
            throw new InvalidOperationException(failureMessage);
        }
    }

    private (AnyBoundDocument? File, Finding? Error) TryLoad(byte[] xml)
    {
        try
        {
            var file = AnyBoundDocument.Parse(rootType, xml);
            return (file, file.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error));
        }
        catch (DocumentFormatException refusal)
        {
            return (null, refusal.Cause);
        }
    }
}
