using System.Xml;
using System.Xml.Linq;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>Reads a binding's configuration file. Anything that it does not understand is an error.</summary>
internal sealed class ConfigurationReader(string path, Action<Diagnostic> report)
{
    private readonly Dictionary<string, TypeSetting> _types = [];
    private readonly Dictionary<(string, string), MemberSetting> _members = [];
    private readonly Dictionary<string, string> _copies = [];

    /// <summary>The built-in settings that give the array types of the Sentinel-1 schemas their adapters.</summary>
    public static BindingConfiguration Sentinel1Defaults { get; } = ReadDefaults();

    /// <summary>
    /// Reads the file at <paramref name="path"/>. It returns the defaults if the path is null or the file cannot be read.
    /// </summary>
    public static BindingConfiguration Read(string? path, DiagnosticList diagnostics)
    {
        var reader = new ConfigurationReader(path ?? "", diagnostics.Add);
        try
        {
            using Stream? stream = path is null ? null : File.OpenRead(path);
            return reader.Read(stream is null ? new XElement("binding") : Load(stream));
        }
        catch (Exception failure) when (failure is XmlException or IOException or UnauthorizedAccessException)
        {
            DiagnosticCode code = failure is XmlException ? DiagnosticCode.InvalidConfiguration : DiagnosticCode.MissingFile;
            diagnostics.Add(
                failure is XmlException { LineNumber: > 0 } malformed
                    ? new Diagnostic(code, path!, malformed.LineNumber, malformed.LinePosition, failure.Message)
                    : Diagnostic.ForFile(code, path!, failure.Message)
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
        AllowOnly(root, "classesFrom", "exact", "count", "internal");
        string? classesFrom = (string?)root.Attribute("classesFrom");
        Require(classesFrom is null || Identifiers.IsNamespace(classesFrom), root, "classesFrom must be a C# namespace.");
        foreach (XElement setting in root.Elements("schema"))
        {
            ReadCopy(setting);
        }

        foreach (XElement setting in root.Elements().Where(setting => setting.Name != "schema" && setting.Name != "root"))
        {
            string name = (string?)setting.Attribute("name") ?? "";
            string? rename = (string?)setting.Attribute("rename");
            Require(name.Length > 0, setting, "The attribute 'name' is missing.");
            Require(rename is null || Identifiers.IsIdentifier(rename), setting, $"'{rename}' is not a C# name.");
            bool isFirst =
                setting.Name == "member"
                    ? _members.TryAdd(((string?)setting.Attribute("type") ?? "", name), ReadMember(setting, rename))
                    : _types.TryAdd(name, ReadType(setting, rename));
            Require(isFirst, setting, $"'{name}' is configured twice.");
        }

        return new BindingConfiguration(classesFrom, _types, _members, _copies)
        {
            IsExact = ReadSwitch(root, "exact") ?? false,
            HasCounts = ReadSwitch(root, "count") ?? true,
            IsInternal = ReadSwitch(root, "internal") ?? false,
            Roots = [.. root.Elements("root").Select(ReadRoot)],
        };
    }

    private RootSetting ReadRoot(XElement setting)
    {
        AllowOnly(setting, "name");
        string name = ((string?)setting.Attribute("name") ?? "").Trim();
        Require(name.Length > 0, setting, "The attribute 'name' is missing.");
        return new RootSetting(name, Origin(setting));
    }

    private void ReadCopy(XElement setting)
    {
        AllowOnly(setting, "location", "namespace", "file");
        string? file = (string?)setting.Attribute("file");
        string[] keys = [.. setting.Attributes().Where(key => key.Name == "location" || key.Name == "namespace").Select(key => key.Value)];
        bool isWhole = !string.IsNullOrWhiteSpace(file) && keys is [{ Length: > 0 }];
        Require(isWhole, setting, "A <schema> needs a file, and either the location or the namespace that the file stands for.");
        if (isWhole)
        {
            string copy = Path.GetFullPath(file!.Replace('\\', '/'), Path.GetDirectoryName(Path.GetFullPath(path))!);
            Require(_copies.TryAdd(keys[0], copy), setting, $"'{keys[0]}' is configured twice.");
            Require(File.Exists(copy), setting, $"The file '{copy}' does not exist.");
        }
    }

    private bool? ReadSwitch(XElement setting, string name)
    {
        string? value = (string?)setting.Attribute(name);
        Require(value is null or "true" or "false", setting, $"{name} must be true or false.");
        return value is null ? null : value == "true";
    }

    private TypeSetting ReadType(XElement setting, string? rename)
    {
        Require(setting.Name == "type", setting, $"Found <{setting.Name}>, expected <type>, <member>, <root> or <schema>.");
        AllowOnly(setting, "name", "rename", "adapter", "valueType", "exact", "count");
        string? adapter = (string?)setting.Attribute("adapter");
        string? valueType = (string?)setting.Attribute("valueType");
        bool isBuiltInAdapter = adapter is null or BindingConfiguration.NoAdapter || BindingConfiguration.ArrayAdapters.Contains(adapter);
        bool isValidAdapter = valueType is null
            ? isBuiltInAdapter
            : adapter is not null && Identifiers.IsNamespace(adapter) && Identifiers.IsNamespace(valueType);
        Require(
            isValidAdapter,
            setting,
            $"The adapter must be one of {string.Join(", ", BindingConfiguration.ArrayAdapters)} or none; "
                + "or else give the full names of your adapter class and of its valueType."
        );
        return new TypeSetting(rename, adapter, valueType, Origin(setting))
        {
            IsExact = ReadSwitch(setting, "exact"),
            HasCounts = ReadSwitch(setting, "count"),
        };
    }

    private MemberSetting ReadMember(XElement setting, string? rename)
    {
        AllowOnly(setting, "type", "name", "rename", "handWritten");
        return new MemberSetting(rename, ReadSwitch(setting, "handWritten") ?? false, Origin(setting));
    }

    private void AllowOnly(XElement setting, params string[] names)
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
    private void Require(bool condition, XElement at, string message)
    {
        if (!condition)
        {
            report(Origin(at) with { Message = message });
        }
    }

    private Diagnostic Origin(IXmlLineInfo at) => new(DiagnosticCode.InvalidConfiguration, path, at.LineNumber, at.LinePosition, "");
}
