using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Fuzz.Bindings;

namespace AuxCalBinding.Suites;

/// <summary>How a schema fared. It is right if it has no fault.</summary>
internal sealed record Verdict(SuiteCase Case, string? Fault, int FileCount, TimeSpan GenerationTime, TimeSpan CompilationTime);

/// <summary>
/// A schema is right if it binds without a warning, and each of its files gets the suite's verdict, saves back identical, and if it
/// is valid saves to an equal, valid file from a deep copy.
/// </summary>
internal static class Trial
{
    public static Verdict Run(SuiteCase trial)
    {
        using var schema = new CompiledSchema(trial.Path);
        string? fault = trial.IsBad ? (schema.IsRefused ? null : "a bad schema is bound") : schema.Complaint;
        if (fault is null && trial.Instances.Count > 0)
        {
            var second = new SecondOpinion(Compile(trial.Path));
            fault = trial.Instances.Select(instance => Try(instance, schema, second)).FirstOrDefault(found => found is not null);
        }

        return new Verdict(trial, fault, schema.FileCount, schema.GenerationTime, schema.CompilationTime);
    }

    private static string? Try(Instance instance, CompiledSchema schema, SecondOpinion second)
    {
        byte[] xml = File.ReadAllBytes(instance.Path);
        Reading reading = second.Read(xml);
        var promises = new BindingPromises(schema.RootFor(reading.Root), second);
        string name = Path.GetFileName(instance.Path);
        try
        {
            (BoundFile? file, Finding? error) = promises.Load(xml);
            if (instance.IsValid != error is null)
            {
                return $"{name}: {error?.ToString() ?? $"passes, but System.Xml says: {reading.Error}"}";
            }

            if (instance.IsValid)
            {
                promises.OfCopy(file!, reading);
            }

            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return $"{name}: {(failure is InvalidOperationException ? failure.Message : failure)}";
        }
    }

    // The resolver opens local files only.
    private static XmlSchemaSet Compile(string path)
    {
        var schemas = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        using var reader = XmlReader.Create(path, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        schemas.Add(null, reader);
        schemas.Compile();
        return schemas;
    }
}
