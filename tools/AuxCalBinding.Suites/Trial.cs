using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Fuzz.Bindings;

namespace AuxCalBinding.Suites;

/// <summary>The result for one schema. It has passed if <paramref name="Fault"/> is null.</summary>
internal sealed record Verdict(SuiteCase Case, string? Fault, int FileCount, TimeSpan GenerationTime, TimeSpan CompilationTime);

/// <summary>
/// Tests one schema of a suite. It passes if its code is generated and compiled without a warning, and if each of its XML files is
/// validated as the suite expects and saves to the same bytes. A deep copy of each valid file must also save as an equal, valid file.
/// </summary>
internal static class Trial
{
    public static Verdict Run(SuiteCase suiteCase)
    {
        using var schema = new CompiledSchema(suiteCase.Path);
        string? error = schema.FirstDiagnostic;
        if (suiteCase.IsInvalid)
        {
            error = schema.IsRejected ? null : "the schema is invalid, but the generator accepts it";
        }

        if (error is null && suiteCase.Instances.Count > 0)
        {
            var reference = new SecondOpinion(CompileWithSystemXml(suiteCase.Path));
            error = suiteCase.Instances.Select(instance => CheckInstance(instance, schema, reference)).OfType<string>().FirstOrDefault();
        }

        return new Verdict(suiteCase, error, schema.FileCount, schema.GenerationTime, schema.CompilationTime);
    }

    /// <summary>Returns what is wrong with the handling of one XML file, or null.</summary>
    private static string? CheckInstance(Instance instance, CompiledSchema schema, SecondOpinion reference)
    {
        byte[] xml = File.ReadAllBytes(instance.Path);
        Reading referenceResult = reference.Read(xml);
        var checks = new BindingPromises(schema.FindRootType(referenceResult.Root), reference);
        string name = Path.GetFileName(instance.Path);
        try
        {
            (BoundFile? file, Finding? error) = checks.Load(xml);
            if (instance.IsValid != (error is null))
            {
                return $"{name}: {error?.ToString() ?? $"passes, but System.Xml says: {referenceResult.Error}"}";
            }

            if (instance.IsValid)
            {
                checks.OfCopy(file!, referenceResult);
            }

            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return $"{name}: {(failure is InvalidOperationException ? failure.Message : failure)}";
        }
    }

    // The resolver opens local files only.
    private static XmlSchemaSet CompileWithSystemXml(string path)
    {
        var schemas = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        using var reader = XmlReader.Create(path, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        schemas.Add(null, reader);
        schemas.Compile();
        return schemas;
    }
}
