namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>What must hold for any file of any schema. A broken promise is an <see cref="InvalidOperationException"/>.</summary>
/// <param name="root">The root class.</param>
/// <param name="second">The same schema in System.Xml.</param>
internal sealed class BindingPromises(Type root, SecondOpinion second)
{
    /// <summary>Gives the file if it loads, which it must then save back, and its first error.</summary>
    public (BoundFile? File, Finding? Error) Load(byte[] xml)
    {
        (BoundFile? file, Finding? error) = TryLoad(xml);
        Require(file is null || Saved(file).SequenceEqual(xml), "saving gives other bytes");
        return (file, error);
    }

    /// <summary>A copy of a valid file's model must give a valid file with the same values.</summary>
    public void OfCopy(BoundFile file, Reading original)
    {
        byte[] fresh = Saved(file.Copy());
        (BoundFile? again, Finding? error) = TryLoad(fresh);
        Require(error is null, $"the copy is invalid: {error}");
        Require(Models.AreSame(file.Root, again!.Root), "the copy loads as another model");
        if (original.Error is null)
        {
            RequireSame(original, second.Read(fresh), "the copy");
        }
    }

    /// <summary>An edited valid file must be refused, or be valid and say what a new file with its model does. Gives whether it was saved.</summary>
    public bool OfEdited(BoundFile file)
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

        Finding? error = Load(edited).Error;
        Require(error is null, $"the edited file is invalid: {error}");
        RequireSame(second.Read(Saved(file.Copy())), second.Read(edited), "the edited file");
        return true;
    }

    private static byte[] Saved(BoundFile file)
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

    private static void RequireSame(Reading expected, Reading found, string what)
    {
        Require(found.Error is null, $"System.Xml refuses {what}: {found.Error}");
        (string First, string Second) difference = expected.Values.Zip(found.Values).FirstOrDefault(pair => pair.First != pair.Second);
        Require(expected.Values.SequenceEqual(found.Values), $"{what} has '{difference.Second}' for '{difference.First}'");
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    private (BoundFile? File, Finding? Error) TryLoad(byte[] xml)
    {
        try
        {
            var file = BoundFile.Parse(root, xml);
            return (file, file.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error));
        }
        catch (DocumentFormatException refusal)
        {
            return (null, refusal.Cause);
        }
    }
}
