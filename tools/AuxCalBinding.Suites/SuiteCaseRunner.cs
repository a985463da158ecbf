using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Fuzz.Bindings;

namespace AuxCalBinding.Suites;

/// <summary>The result for one schema. It has passed if <paramref name="Error"/> is null.</summary>
internal sealed record SuiteCaseResult(SuiteCase Case, string? Error, int FileCount, TimeSpan GenerationTime, TimeSpan CompilationTime);

/// <summary>
/// Tests one schema of a suite. It passes if its code is generated and compiled without a warning, and if each of its XML files is
/// validated as the suite expects and saves to the same bytes. A deep copy of each valid file must also save as an equal, valid file.
/// </summary>
internal static class SuiteCaseRunner
{
    public static SuiteCaseResult Run(SuiteCase suiteCase)
    {
        using var schema = new CompiledSchema(suiteCase.Path);
        string? error = schema.FirstDiagnostic;
        if (suiteCase.IsInvalid)
        {
            error = schema.IsRejected ? null : "the schema is invalid, but the generator accepts it";
        }

        if (error is null && suiteCase.Instances.Count > 0)
        {
            var reference = new SystemXmlReader(CompileWithSystemXml(suiteCase.Path));
            error = suiteCase.Instances.Select(instance => CheckInstance(instance, schema, reference)).OfType<string>().FirstOrDefault();
        }

        return new SuiteCaseResult(suiteCase, error, schema.FileCount, schema.GenerationTime, schema.CompilationTime);
    }

    /// <summary>Returns what is wrong with the handling of one XML file, or null.</summary>
    private static string? CheckInstance(InstanceDocument instance, CompiledSchema schema, SystemXmlReader reference)
    {
        byte[] xml = File.ReadAllBytes(instance.Path);
        SystemXmlResult referenceResult = reference.Read(xml);
        var checks = new BindingChecker(schema.FindRootType(referenceResult.Root), reference);
        string name = Path.GetFileName(instance.Path);
        try
        {
            (AnyBoundDocument? file, Finding? error) = checks.LoadAndCheckRoundTrip(xml);
            if (instance.IsValid != (error is null))
            {
                return $"{name}: {error?.ToString() ?? $"passes, but System.Xml says: {referenceResult.Error}"}";
            }

            if (instance.IsValid)
            {
                checks.CheckCopy(file!, referenceResult);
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
