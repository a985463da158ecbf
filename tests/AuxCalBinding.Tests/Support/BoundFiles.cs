namespace AuxCalBinding.Tests.Support;

/// <summary>Loads documents of a generated binding from strings, and saves them to strings.</summary>
internal static class BoundFiles
{
    public static ReadOptions Lenient { get; } = new() { Lenient = true };

    public static BoundDocument<T> Parse<T>(string xml, ReadLimits limits = null)
        where T : class, IDocumentRoot<T> => BoundDocument<T>.Parse(Encoding.UTF8.GetBytes(xml), limits);

    public static string Text<T>(this BoundDocument<T> document, SaveOptions options = null)
        where T : class, IDocumentRoot<T> => Encoding.UTF8.GetString(CaptureBytes(stream => document.Save(stream, options)));

    public static string Edited<T>(string xml, Action<T> edit, ReadLimits limits = null)
        where T : class, IDocumentRoot<T>
    {
        BoundDocument<T> document = Parse<T>(xml, limits);
        edit(document.Root);
        return document.Text();
    }

    /// <summary>Saves the document and returns the rule of each warning. It also asserts that a strict save is refused for just these warnings.</summary>
    public static string[] Warnings<T>(this BoundDocument<T> document)
        where T : class, IDocumentRoot<T>
    {
        List<Finding> warnings = [];
        document.Text(new SaveOptions { OnWarning = warnings.Add });
        var refusal = (SaveRefusedException)Record.Exception(() => document.Text(new SaveOptions { Strict = true }));
        Assert.Equal(warnings, refusal?.Findings ?? []);
        return [.. warnings.Select(warning => warning.Rule)];
    }

    /// <summary>Asserts that a save is refused, and returns the rule of each error.</summary>
    public static string[] Refusals<T>(this BoundDocument<T> document)
        where T : class, IDocumentRoot<T> =>
        [.. Assert.Throws<SaveRefusedException>(() => document.Text()).Findings.Select(finding => finding.Rule)];
}
