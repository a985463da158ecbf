using System.Xml;
using System.Xml.Linq;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>Reads a binding's configuration file. Anything that it does not understand is an error.</summary>
internal sealed class ConfigurationReader(string path, Action<GeneratorDiagnostic> report)
{
    private readonly Dictionary<string, TypeSetting> _types = [];
    private readonly Dictionary<(string, string), MemberSetting> _members = [];
    private readonly Dictionary<string, string> _localCopies = [];

    /// <summary>The built-in settings that give the array types of the Sentinel-1 schemas their adapters.</summary>
    public static BindingConfiguration Sentinel1Defaults { get; } = ReadDefaults();

    /// <summary>
    /// Reads the file at <paramref name="path"/>. It returns the defaults if the path is null or the file cannot be read.
    /// </summary>
    public static BindingConfiguration Read(string? path, GeneratorDiagnosticList diagnostics)
    {
        var reader = new ConfigurationReader(path ?? "", diagnostics.Add);
        try
        {
            using Stream? stream = path is null ? null : File.OpenRead(path);
            return reader.Read(stream is null ? new XElement("binding") : Load(stream));
        }
        catch (Exception failure) when (failure is XmlException or IOException or UnauthorizedAccessException)
        {
            GeneratorErrorCode code = failure is XmlException ? GeneratorErrorCode.InvalidConfiguration : GeneratorErrorCode.MissingFile;
            diagnostics.Add(
                failure is XmlException { LineNumber: > 0 } malformed
                    ? new GeneratorDiagnostic(code, path!, malformed.LineNumber, malformed.LinePosition, failure.Message)
                    : GeneratorDiagnostic.ForFile(code, path!, failure.Message)
            );
            return reader.Read(new XElement("binding"));
        }
    }

    private static BindingConfiguration ReadDefaults()
    {
        using Stream stream = typeof(ConfigurationReader).Assembly.GetManifestResourceStream("sentinel-1.binding.xml")!;
        var reader = new ConfigurationReader(path: "", report: diagnostic => throw new InvalidOperationException(diagnostic.ToString()));
        return reader.Read(Load(stream));
    }

    private static XElement Load(Stream stream)
    {
        using var reader = XmlReader.Create(stream);
        return XElement.Load(reader, LoadOptions.SetLineInfo);
    }

    private BindingConfiguration Read(XElement root)
    {
        Require(root.Name == "binding", root, "The root element must be <binding>.");
        AllowOnlyAttributes(root, "classesFrom", "exact", "count", "internal");
        string? classesFrom = (string?)root.Attribute("classesFrom");
        Require(classesFrom is null || CSharpNames.IsNamespace(classesFrom), root, "classesFrom must be a C# namespace.");
        foreach (XElement setting in root.Elements("schema"))
        {
            ReadLocalCopy(setting);
        }

        foreach (XElement setting in root.Elements().Where(setting => setting.Name != "schema" && setting.Name != "root"))
        {
            string name = (string?)setting.Attribute("name") ?? "";
            string? rename = (string?)setting.Attribute("rename");
            Require(name.Length > 0, setting, "The attribute 'name' is missing.");
            Require(rename is null || CSharpNames.IsIdentifier(rename), setting, $"'{rename}' is not a C# name.");
            bool isFirst =
                setting.Name == "member"
                    ? _members.TryAdd(((string?)setting.Attribute("type") ?? "", name), ReadMember(setting, rename))
                    : _types.TryAdd(name, ReadType(setting, rename));
            Require(isFirst, setting, $"'{name}' is configured twice.");
        }

        return new BindingConfiguration(classesFrom, _types, _members, _localCopies)
        {
            UsesExactTypes = ReadBoolean(root, "exact") ?? false,
            RecognisesCounts = ReadBoolean(root, "count") ?? true,
            IsInternal = ReadBoolean(root, "internal") ?? false,
            Roots = [.. root.Elements("root").Select(ReadRoot)],
        };
    }

    private RootSetting ReadRoot(XElement setting)
    {
        AllowOnlyAttributes(setting, "name");
        string name = ((string?)setting.Attribute("name") ?? "").Trim();
        Require(name.Length > 0, setting, "The attribute 'name' is missing.");
        return new RootSetting(name, GetLocation(setting));
    }

    private void ReadLocalCopy(XElement setting)
    {
        AllowOnlyAttributes(setting, "location", "namespace", "file");
        string? file = (string?)setting.Attribute("file");
        string[] keys = [.. setting.Attributes().Where(key => key.Name == "location" || key.Name == "namespace").Select(key => key.Value)];
        bool isComplete = !string.IsNullOrWhiteSpace(file) && keys is [{ Length: > 0 }];
        Require(isComplete, setting, "A <schema> needs a file, and either the location or the namespace that the file stands for.");
        if (isComplete)
        {
            string copy = Path.GetFullPath(file!.Replace('\\', '/'), Path.GetDirectoryName(Path.GetFullPath(path))!);
            Require(_localCopies.TryAdd(keys[0], copy), setting, $"'{keys[0]}' is configured twice.");
            Require(File.Exists(copy), setting, $"The file '{copy}' does not exist.");
        }
    }

    private bool? ReadBoolean(XElement setting, string name)
    {
        string? value = (string?)setting.Attribute(name);
        Require(value is null or "true" or "false", setting, $"{name} must be true or false.");
        return value is null ? null : value == "true";
    }

    private TypeSetting ReadType(XElement setting, string? rename)
    {
        Require(setting.Name == "type", setting, $"Found <{setting.Name}>, expected <type>, <member>, <root> or <schema>.");
        AllowOnlyAttributes(setting, "name", "rename", "adapter", "valueType", "exact", "count");
        string? adapter = (string?)setting.Attribute("adapter");
        string? valueType = (string?)setting.Attribute("valueType");
        bool isBuiltInAdapter = adapter is null or BindingConfiguration.NoAdapter || BindingConfiguration.ArrayAdapters.Contains(adapter);
        bool isValidAdapter = valueType is null
            ? isBuiltInAdapter
            : adapter is not null && CSharpNames.IsNamespace(adapter) && CSharpNames.IsNamespace(valueType);
        Require(
            isValidAdapter,
            setting,
            $"The adapter must be one of {string.Join(", ", BindingConfiguration.ArrayAdapters)} or none; "
                + "or else give the full names of your adapter class and of its valueType."
        );
        return new TypeSetting(rename, adapter, valueType, GetLocation(setting))
        {
            UsesExactTypes = ReadBoolean(setting, "exact"),
            RecognisesCounts = ReadBoolean(setting, "count"),
        };
    }

    private MemberSetting ReadMember(XElement setting, string? rename)
    {
        AllowOnlyAttributes(setting, "type", "name", "rename", "handWritten");
        return new MemberSetting(rename, ReadBoolean(setting, "handWritten") ?? false, GetLocation(setting));
    }

    private void AllowOnlyAttributes(XElement setting, params string[] names)
    {
        foreach (XAttribute attribute in setting.Attributes())
        {
            Require(
                names.Contains(attribute.Name.ToString()),
                setting,
                $"Found the attribute '{attribute.Name}', expected {string.Join(", ", names)}."
            );
        }
    }

    /// <summary>Reports an error unless the condition holds. Reading goes on, so that one build shows every error.</summary>
    private void Require(bool condition, XElement element, string message)
    {
        if (!condition)
        {
            report(GetLocation(element) with { Message = message });
        }
    }

    private GeneratorDiagnostic GetLocation(IXmlLineInfo element) =>
        new(GeneratorErrorCode.InvalidConfiguration, path, element.LineNumber, element.LinePosition, "");
}
